// One leaf, close up, after Oppenheimer's plate "Fallen Leaf": its outline is the limit to which
// its veins grow. It lies level, with its tip toward +X.
#pragma once

#include "models/environment/midpoint_displacement.hpp"
#include "models/plants/leaf/leaf_outline.hpp"
#include "models/plants/leaf/veins.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

class Leaf final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;

 private:
  /// Lifts a point of the flat leaf, whose length is 1, to its place on the curled one.
  [[nodiscard]] Vec3 curled(Vec2 point, const MidpointField& crumples) const;
  [[nodiscard]] Color color_at(Vec2 point, float toward_edge, const VeinMap& veins,
                               const MidpointField& blotches) const;
  [[nodiscard]] Sheet blade(const LeafOutline& outline, const VeinMap& veins,
                            const MidpointField& crumples, RandomKey key) const;

  LeafOutline::Kind outline_ = LeafOutline::Kind::maple;
  float length_ = 0.12F;
  VeinRule veins_;
  float curl_ = 0.5F;
  Gene tilt_{0};
  Color color_ = srgb(0xc2371b);
  Color second_color_ = srgb(0xe8951f);
  Color vein_color_ = srgb(0xd8bd4a);
  float decay_ = 0.3F;
};

}  // namespace ramify
