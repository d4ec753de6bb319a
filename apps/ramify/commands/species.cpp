// ramify species: lists the built-in species, or prints the whole genome of one.
#include "scene/genomes/species.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "design/genes.hpp"
#include "design/tree_document.hpp"
#include "image/files/output_file.hpp"
#include "json_reports.hpp"
#include "scene/json/writer.hpp"

namespace ramify {
namespace {

/// Returns one line for each species: its name, then its description.
std::string species_listing() {
  std::size_t width = 0;
  for (const SpeciesFile& species : built_in_species())
    width = std::max(width, species.name.size());
  std::string lines;
  for (const SpeciesFile& species : built_in_species()) {
    lines += fmt::format("{:<{}}  {}\n", species.name, width, species_description(species));
  }
  return lines;
}

std::string species_listing_json() {
  Json list = Json::array();
  for (const SpeciesFile& species : built_in_species())
    list.push_back({{"name", species.name}, {"description", species_description(species)}});
  return json_document(list);
}

/// Returns the text of a genome file that grows the same plant as the species does. The species is
/// read as a scene would read it, which fills in the genes that its own file leaves out.
std::string whole_genome_text(const SpeciesFile& species) {
  const TreeDocument scene(
      {fmt::format(R"({{"version": {}, "objects": [{{"type": "tree", "genome": "{}"}}]}})",
                   newest_version, species.name),
       "scene.json"});
  JsonValue genome = whole_genome_document(genes_of(scene.genome()));
  const JsonValue description{
      .type = JsonType::string, .location = genome.location, .text = species_description(species)};
  genome.members.insert(genome.members.begin(),
                        JsonMember{"description", genome.location, description});
  return json_text_of(genome) + "\n";
}

}  // namespace

void run_species(const std::optional<std::string>& name, bool json) {
  if (!name) return write_file("-", json ? species_listing_json() : species_listing());
  const SpeciesFile* species = find_species(*name, built_in_species());
  if (species == nullptr) throw InputError(unknown_species_message(*name, built_in_species()));
  write_file("-", whole_genome_text(*species));
}

}  // namespace ramify
