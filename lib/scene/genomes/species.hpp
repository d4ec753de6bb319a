// The built-in species: the genome files of lib/models/plants/tree/species, compiled into the
// program.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ramify {

struct SpeciesFile {
  std::string_view name;
  std::string_view json;
};

using SpeciesList = std::span<const SpeciesFile>;

/// In alphabetical order. Its definition is written by embed.cmake.
SpeciesList built_in_species();

/// Takes any letter case. Null if there is no such species.
const SpeciesFile* find_species(std::string_view name, SpeciesList species);

/// The message for a name that find_species does not find.
std::string unknown_species_message(std::string_view name, SpeciesList species);

/// The one line that a species has for its "description".
std::string species_description(const SpeciesFile& species);

}  // namespace ramify
