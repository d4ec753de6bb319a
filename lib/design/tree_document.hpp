// A SceneDocument that is focused on one tree, for breeding and for changing its genes. A genome
// (Genome, in models/plants/tree/genome.hpp) is the set of parameters, or "genes", that describe a
// tree.
#pragma once

#include "design/scene_document.hpp"
#include "models/plants/tree/tree.hpp"

namespace ramify {

class TreeDocument : public SceneDocument {
 public:
  /// `object` is the tree's name; by default it is the first tree. Throws InputError if the scene
  /// has no such tree.
  explicit TreeDocument(SceneDocument document, const std::optional<std::string>& object = {});

  /// Returns the tree's index in scene().objects.
  [[nodiscard]] int object() const { return object_; }
  /// Returns the genome as it was opened, without the edits.
  [[nodiscard]] const Genome& genome() const;
  /// Returns the path of a gene, such as "bark.color", from the top of the scene, or that of the
  /// whole genome if `gene` is empty.
  [[nodiscard]] std::string path_of(std::string_view gene) const;
  /// Replaces the whole genome, as set_value (keying.hpp) does.
  void set_genome(JsonValue genome);

 private:
  int object_ = 0;
};

/// Returns the names of the scene's objects of type "tree".
std::vector<std::string> tree_names(const Scene& scene);

/// Returns the model of `scene.objects[object]`, or nullptr if that object is not a tree.
const Tree* tree_at(const Scene& scene, int object);

}  // namespace ramify
