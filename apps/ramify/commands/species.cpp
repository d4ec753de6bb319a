// ramify species: one line for each built-in species, its name first.
#include "scene/genomes/species.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "commands/commands.hpp"
#include "image/files/output_file.hpp"

namespace ramify {

void run_species() {
  std::size_t width = 0;
  for (const SpeciesFile& species : built_in_species())
    width = std::max(width, species.name.size());
  std::string lines;
  for (const SpeciesFile& species : built_in_species()) {
    lines += fmt::format("{:<{}}  {}\n", species.name, width, species_description(species));
  }
  write_file("-", lines);
}

}  // namespace ramify
