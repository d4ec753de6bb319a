// The built-in species, such as "oak", which a scene may name as a tree's genome (the set of
// parameters that describe it). They are the genome files of lib/models/plants/tree/species,
// compiled into the program. Each is in the folder of the format version that brought it in, and
// serves later versions too, until one of them has a file of the same name.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "scene/format_versions.hpp"

namespace ramify {

/// The name of a species, and the JSON text of its genome.
struct SpeciesFile {
  std::string_view name;
  std::string_view json;
  int version = first_version;
};

using SpeciesList = std::span<const SpeciesFile>;

/// Returns every file, with a name such as "v1/oak". embed.cmake generates the definition.
SpeciesList embedded_species();

/// Returns the files of every version.
SpeciesList species_of_all_versions();

/// Returns the newest file of each species, in alphabetical order.
SpeciesList built_in_species();

/// Returns the species called `name`, in any letter case, or nullptr if there is none. Of several
/// files, it is the newest that is not newer than `version`; a species that came in later than
/// that has its first.
const SpeciesFile* find_species(std::string_view name, SpeciesList species,
                                int version = newest_version);

/// Returns the error message, with a suggestion, for a name that find_species does not find.
std::string unknown_species_message(std::string_view name, SpeciesList species);

/// Returns the one-line "description" in the species' genome.
std::string species_description(const SpeciesFile& species);

}  // namespace ramify
