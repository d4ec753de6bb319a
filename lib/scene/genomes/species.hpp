// The built-in species, such as "oak", which a scene may name as a tree's genome (the set of
// parameters that describe it). They are the genome files of lib/models/plants/tree/species,
// compiled into the program.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ramify {

/// The name of a species, and the JSON text of its genome.
struct SpeciesFile {
  std::string_view name;
  std::string_view json;
};

using SpeciesList = std::span<const SpeciesFile>;

/// Returns the species in alphabetical order. embed.cmake generates this function's definition.
SpeciesList built_in_species();

/// Returns the species called `name`, in any letter case, or nullptr if there is none.
const SpeciesFile* find_species(std::string_view name, SpeciesList species);

/// Returns the error message, with a suggestion, for a name that find_species does not find.
std::string unknown_species_message(std::string_view name, SpeciesList species);

/// Returns the one-line "description" in the species' genome.
std::string species_description(const SpeciesFile& species);

}  // namespace ramify
