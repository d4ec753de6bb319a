// The scene object of type "leaf": a single leaf in close-up, after Oppenheimer's plate "Fallen
// Leaf". Its veins are built like the limbs of a tree, and branch until they meet the outline. Its
// blade is a Sheet (a grid of coloured vertices; see plants/sheet.hpp). Untilted, it lies level
// with its tip toward +X.
#pragma once

#include "models/environment/midpoint_displacement.hpp"
#include "models/plants/closeup_leaf/blade_outline.hpp"
#include "models/plants/closeup_leaf/veins.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in closeup_leaf.cpp describe the parameters. The private functions take points
/// of the flat leaf, whose blade runs from the origin to its tip at (1, 0).
class Leaf final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;

 private:
  /// Returns the position of `point` on the curled leaf, in metres from the foot of the stalk, with
  /// Y up. `crumples` is the noise that wrinkles the blade.
  [[nodiscard]] Vec3 curled(Vec2 point, const MidpointField& crumples) const;
  /// Returns the blade's colour at `point`, which is the fraction `toward_edge` of the way from the
  /// outline's centre to its edge. `blotches` is the noise that mottles the blade.
  [[nodiscard]] Color color_at(Vec2 point, float toward_edge, const VeinMap& veins,
                               const MidpointField& blotches) const;
  /// Returns the blade as a polar grid about the outline's centre, in the space of curled().
  [[nodiscard]] Sheet blade(const LeafOutline& outline, const VeinMap& veins,
                            const MidpointField& crumples, RandomKey key) const;

  LeafOutline::Kind outline_ = LeafOutline::Kind::maple;
  float length_ = 0.12F;
  VeinSettings veins_;
  float curl_ = 0.5F;
  /// The angle above the horizontal, in degrees, as a mean and a standard deviation.
  Gene tilt_{0};
  Color color_ = srgb(0xc2371b);
  Color second_color_ = srgb(0xe8951f);
  Color vein_color_ = srgb(0xd8bd4a);
  /// How far brown rot has spread over the blade, from 0 to 1.
  float decay_ = 0.3F;
};

}  // namespace ramify
