#include "scene/genomes/species.hpp"

#include <fmt/format.h>

#include <vector>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"

namespace ramify {
namespace {

std::vector<std::string_view> names_of(SpeciesList species) {
  std::vector<std::string_view> names;
  for (const SpeciesFile& file : species) names.push_back(file.name);
  return names;
}

}  // namespace

const SpeciesFile* find_species(std::string_view name, SpeciesList species) {
  const std::optional<int> index = find_word(name, names_of(species));
  return index ? &species[*index] : nullptr;
}

std::string unknown_species_message(std::string_view name, SpeciesList species) {
  return fmt::format("unknown species {}{}", in_quotes(name), suggestion(name, names_of(species)));
}

std::string species_description(const SpeciesFile& species) {
  ErrorList errors;
  const std::optional<JsonValue> genome =
      parse_json(species.json, file_source(SourceKind::species, species.name), errors);
  errors.throw_if_any();
  return genome ? std::string(string_member(*genome, "description")) : "";
}

}  // namespace ramify
