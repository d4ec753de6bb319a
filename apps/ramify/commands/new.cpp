// ramify new: writes a small scene for the user to edit.
#include <filesystem>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "image/files/output_file.hpp"
#include "scene/genomes/species.hpp"
#include "scene/starter_scene.hpp"

namespace ramify {

void run_new(const std::string& species, const std::string& output) {
  const SpeciesFile* found = find_species(species, built_in_species());
  if (found == nullptr) throw InputError(unknown_species_message(species, built_in_species()));
  std::error_code ignored;  // If the check fails, write_file reports the cause.
  if (!is_standard_output(output) && std::filesystem::is_regular_file(output, ignored)) {
    throw InputError(output + ": this file exists; it will not be overwritten");
  }
  write_file(output, starter_scene(found->name));
}

}  // namespace ramify
