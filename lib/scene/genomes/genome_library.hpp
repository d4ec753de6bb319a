// Resolves inheritance between genomes (the parameter sets of trees). A genome may be, or may
// "extend", the name of a built-in species or a file path; read_document (scene/schema/reader.hpp)
// asks for the JSON behind each name.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/parameters.hpp"
#include "scene/genomes/genome_files.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"

namespace ramify {

/// Declares the JSON keys that any genome may have besides its genes (the tree's parameters), such
/// as "extends".
void declare_genome_header(Parameters& parameters);

/// Loads species and genome files, and owns the documents that its results point into. Each
/// document is parsed once.
class GenomeLibrary {
 public:
  /// The maximum length of a chain of genomes that extend one another.
  static constexpr std::size_t max_lineage_length = 32;

  /// `scene` is the document whose `version` applies to the genomes that have none of their own.
  GenomeLibrary(SpeciesList species, const JsonValue& scene, ErrorList& errors);

  /// A genome and all the genomes that it inherits from.
  struct Lineage {
    /// Their JSON objects, with the most distant ancestor first and the genome itself last.
    std::vector<JsonField> objects;
    /// False if an ancestor could not be loaded, so that some inherited values are missing.
    bool complete = false;
  };

  /// Follows the "extends" members from `genome`, which is a JSON string or object. Adds an error
  /// for a name that cannot be loaded, a cycle, or a chain longer than max_lineage_length.
  Lineage lineage(const JsonField& genome);

  [[nodiscard]] const GenomeFiles& files_read() const { return files_read_; }

 private:
  /// Returns the JSON object that a species name or a file path refers to; nullptr after an error.
  /// A name means the species of `version`.
  const JsonValue* resolve(const JsonField& reference, int version);
  const JsonValue* open_species(const SpeciesFile& species);
  const JsonValue* open_file(const JsonField& reference);
  std::optional<JsonValue> parse(std::string_view text,
                                 const std::shared_ptr<const Source>& source);

  SpeciesList species_;
  int scene_version_;
  ErrorList& errors_;
  /// Indexed by species and version, or by canonical path. An entry is empty if its text could not
  /// be parsed.
  std::map<std::string, std::optional<JsonValue>> documents_;
  GenomeFiles files_read_;
};

}  // namespace ramify
