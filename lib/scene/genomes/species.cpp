#include "scene/genomes/species.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"

namespace ramify {
namespace {

std::vector<std::string_view> names_of(SpeciesList species) {
  std::vector<std::string_view> names;
  for (const SpeciesFile& file : species) {
    if (std::ranges::count(names, file.name) == 0) names.push_back(file.name);
  }
  return names;
}

}  // namespace

SpeciesList species_of_all_versions() {
  static const std::vector<SpeciesFile> files = [] {
    std::vector<SpeciesFile> all;
    for (const SpeciesFile& file : embedded_species()) {
      const std::size_t slash = file.name.find('/');
      all.push_back({file.name.substr(slash + 1), file.json,
                     std::stoi(std::string(file.name.substr(1, slash)))});
    }
    return all;
  }();
  return files;
}

SpeciesList built_in_species() {
  static const std::vector<SpeciesFile> files = [] {
    std::vector<SpeciesFile> newest;
    for (const std::string_view name : names_of(species_of_all_versions()))
      newest.push_back(*find_species(name, species_of_all_versions()));
    std::ranges::sort(newest, {}, &SpeciesFile::name);
    return newest;
  }();
  return files;
}

const SpeciesFile* find_species(std::string_view name, SpeciesList species, int version) {
  const auto misfit = [version](const SpeciesFile& file) {
    return file.version <= version ? version - file.version : file.version;
  };
  const std::string wanted = lower_case(name);
  const SpeciesFile* best = nullptr;
  for (const SpeciesFile& file : species) {
    if (file.name == wanted && (best == nullptr || misfit(file) < misfit(*best))) best = &file;
  }
  return best;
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
