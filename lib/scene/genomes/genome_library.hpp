// What a genome extends: following species names and file paths to the objects they stand for.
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

/// Declares the keys that any genome may have besides its genes, such as "extends".
void declare_genome_header(Parameters& parameters);

/// Finds genomes, and keeps the documents that its results point into. Each is parsed once.
class GenomeLibrary {
 public:
  static constexpr std::size_t max_generations = 32;

  GenomeLibrary(SpeciesList species, ErrorList& errors) : species_(species), errors_(errors) {}

  struct Lineage {
    /// The farthest ancestor first, and the genome itself last.
    std::vector<JsonField> objects;
    /// False if a link was at fault, so that some inherited values are missing.
    bool complete = false;
  };

  /// `genome` is a string or an object.
  Lineage lineage(const JsonField& genome);

  [[nodiscard]] const GenomeFiles& files_read() const { return files_read_; }

 private:
  /// The object that a string names; null after a fault.
  const JsonValue* resolve(const JsonField& reference);
  const JsonValue* open_species(const SpeciesFile& species);
  const JsonValue* open_file(const JsonField& reference);
  std::optional<JsonValue> parse(std::string_view text,
                                 const std::shared_ptr<const Source>& source);

  SpeciesList species_;
  ErrorList& errors_;
  /// By species name or canonical path. Empty where the text was at fault.
  std::map<std::string, std::optional<JsonValue>> documents_;
  GenomeFiles files_read_;
};

}  // namespace ramify
