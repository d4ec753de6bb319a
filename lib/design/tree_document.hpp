// A scene's text, opened at one tree and one frame, to be changed and written out again.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "models/plants/tree/tree.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {

class TreeDocument {
 public:
  /// Without an object's name it is the first tree, and without a frame the still. Throws
  /// InputError for a fault in the scene, or if it has no such tree.
  TreeDocument(std::string text, std::filesystem::path file,
               const std::optional<std::string>& object = {}, std::optional<int> frame = {});

  // These speak of the scene as it was opened.
  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] int object() const { return object_; }
  [[nodiscard]] const Genome& genome() const;
  [[nodiscard]] std::vector<std::string> tree_names() const;
  /// The species or file that its genome extends; empty if there is none.
  [[nodiscard]] std::string ancestor() const;
  /// Those of the track of whole genomes, if the tree has one.
  [[nodiscard]] std::vector<int> key_frames() const;
  /// Whether some other track decides this path of the scene, or of the genome.
  [[nodiscard]] bool is_keyed(std::string_view path) const;
  [[nodiscard]] bool is_gene_keyed(std::string_view gene) const;
  /// Whether the scene itself says it, and not a genome that it extends.
  [[nodiscard]] bool writes_gene(std::string_view gene) const;

  /// A value for these, from JSON text. Each throws InputError for a path that leads nowhere.
  [[nodiscard]] JsonValue value_of(std::string_view json) const;
  void set(std::string_view path, JsonValue value);
  /// An empty path is the whole genome. On a tree that has keys, both change the key at this frame,
  /// and add it first if need be.
  void set_gene(std::string_view gene, JsonValue value);
  void unset_gene(std::string_view gene);
  void add_key();
  void remove_key();
  /// The last change: rewrites its paths to lead to the same genomes from a file elsewhere.
  void move_to(const std::filesystem::path& file);

  [[nodiscard]] std::string edited_text() const;
  /// Throws InputError if the changes have spoilt it.
  [[nodiscard]] Scene edited_scene() const;

 private:
  JsonValue& at(JsonValue& root, const ParameterSpec& spec, std::string_view path) const;
  std::vector<JsonValue>& keys();
  /// The genome that this frame shows or is leaving; null if none is written.
  [[nodiscard]] const JsonValue* written_genome() const;
  JsonValue& genome_to_change();
  /// Writes the tree's name in the scene, and returns the path to its genome by that name.
  std::string name_genome();
  void span_frames(const std::string& before);
  std::string keys_range();

  std::string text_;
  std::filesystem::path file_;
  Location origin_;
  JsonValue opened_;
  JsonValue document_;
  Scene scene_;
  int object_ = 0;
  /// Among the animation's tracks.
  std::optional<std::size_t> genome_track_;
};

/// Of a Scene's object; null if that is no tree.
const Tree* tree_at(const Scene& scene, int object);

}  // namespace ramify
