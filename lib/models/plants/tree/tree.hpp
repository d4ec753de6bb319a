// The scene object of type "tree": Oppenheimer's recursive tree, grown from a Genome (its shape,
// bark and foliage parameters). It can also morph (blend) into a second genome, and draw extra
// copies of its limbs as layers.
#pragma once

#include "models/plants/plant_model.hpp"
#include "models/plants/tree/genome.hpp"

namespace ramify {

/// A copy of a tree's bare limbs in another colour and width, such as an outline, a river's bank or
/// a highlight.
struct TreeLayer {
  Color color{0};
  std::optional<Color> twig_color;
  /// Multiplies the trunk's radius.
  float width = 1.5F;
  /// The power to which every radius ratio is raised. Below 1, limbs thin more slowly.
  float thinning = 1;
  /// The segment length, in metres, at which the layer stops branching. If unset, the layer uses
  /// the tree's.
  std::optional<float> min_length;
  /// The displacement from the tree along the world's axes, in metres before the tree's scale.
  Vec3 offset{0, 0, -0.01F};

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
  /// Returns the layer's plant, given the tree's.
  [[nodiscard]] Plant plant_from(Plant plant) const;
};

/// Returns the plant that a genome grows into, with the foliage of a season.
Plant plant_of(const Genome& genome, Season season, const ModelContext& context);

/// The help strings in tree.cpp describe the parameters.
class Tree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  /// Adds "layers" to the keys of a PlantModel. A scattered tree has no layers.
  void declare(Parameters& parameters) override;
  /// Adds the tree to `world`, and then each layer as a plant of its own.
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] bool is_flat() const override { return style_ == Style::flat; }

  [[nodiscard]] const Genome& genome() const { return genome_; }

 private:
  /// Returns the plant of one genome, before any morph.
  [[nodiscard]] Plant unmorphed(const Genome& genome, const ModelContext& context) const;

  Genome genome_;
  OrderedSize size_;
  float age_ = 1;
  /// True if the tree is blended toward `morph_genome_` by `morph_amount_`.
  std::optional<bool> morphs_;
  Genome morph_genome_;
  float morph_amount_ = 0.5F;
  /// Lets twigs grow in smoothly, instead of popping in, when the genome is animated.
  Sprouting sprouting_;
  Season season_ = Season::unspecified;
  Style style_ = Style::mixed;
  /// Fades the tree toward one colour, from its near side to its far side.
  DepthCue depth_cue_;
  std::vector<TreeLayer> layers_;
};

}  // namespace ramify
