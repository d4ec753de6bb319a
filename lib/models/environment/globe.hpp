// The "globe" model: a cratered sphere like a moon. It exists as a surface for particles to spread
// over in a widening ring (EmitterShape::Form::rings, in particles/particle_system.hpp), like the
// wall of fire in Reeves, "Particle Systems: A Technique for Modeling a Class of Fuzzy Objects".
#pragma once

#include "models/model.hpp"

namespace ramify {

/// Adds the globe to the world as a Plant that has no limbs, only a Sheet (a grid of coloured
/// vertices; see plants/sheet.hpp). The fields are scene parameters, which the help strings in
/// `declare` describe.
class Globe final : public Model {
 public:
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;

 private:
  /// Returns the displaced and coloured latitude-longitude mesh, centred on the origin.
  [[nodiscard]] Sheet surface(RandomKey key) const;

  Vec3 position_{0};
  float radius_ = 1;
  float relief_ = 0.5F;
  int craters_ = 600;
  /// The colour of the highlands.
  Color color_ = srgb(0x8d8780);
  /// The colour of the lowlands.
  Color second_color_ = srgb(0x55565c);
};

}  // namespace ramify
