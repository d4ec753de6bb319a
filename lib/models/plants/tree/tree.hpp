// Oppenheimer's tree as an object of a scene.
#pragma once

#include "models/plants/plant_model.hpp"
#include "models/plants/tree/genome.hpp"

namespace ramify {

/// The same limbs again, in another colour and width: an outline, a river's bank or a highlight.
struct TreeLayer {
  Color color{0};
  std::optional<Color> twig_color;
  float width = 1.5F;
  float thinning = 1;
  std::optional<float> min_length;
  Vec3 offset{0, 0, -0.01F};

  void declare(Parameters& parameters);
  [[nodiscard]] Plant copy_of(Plant plant) const;
};

class Tree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] bool is_flat() const override { return style_ == Style::flat; }

  [[nodiscard]] const Genome& genome() const { return genome_; }

 private:
  [[nodiscard]] Plant plant_of(const Genome& genome, const ModelContext& context) const;

  Genome genome_;
  std::optional<bool> morphs_;
  Genome morph_genome_;
  float morph_amount_ = 0.5F;
  Sprouting sprouting_;
  Season season_ = Season::unspecified;
  Style style_ = Style::mixed;
  DepthCue depth_cue_;
  std::vector<TreeLayer> layers_;
};

}  // namespace ramify
