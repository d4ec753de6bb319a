// A layer of clouds. As in Burns's section 2.2 they are a midpoint field seen through a ramp; here
// the field is their height above a flat base, so that they have sides for the sun to light.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "geometry/view.hpp"
#include "lighting/sky/atmosphere.hpp"
#include "models/environment/sky_settings.hpp"

namespace ramify {

struct CloudLayer {
  static constexpr int field_side = 256;
  static constexpr int billow_side = 32;
  /// A field value is stored as 32768 plus this many times itself.
  static constexpr float field_steps = 6000;

  CloudLayer(const Clouds& clouds, float overcast, RandomKey key);

  /// Each word holds a point of the midpoint field, and above it the next point along X.
  std::vector<std::uint32_t> field;
  /// A repeating block of packed balls, 0 at their centres. Each word holds the four points of a
  /// square in X and Z.
  std::vector<std::uint32_t> billows;
  /// Field points a metre: wisps are drawn out along X.
  Vec2 field_scale;
  /// There is cloud where the field is above this.
  float threshold;
  float puffiness;
  float size;
  float altitude;
  float thickness;
};

/// What clouds do to some rays: they add light, and let a share of the sky through.
struct CloudRays {
  explicit CloudRays(int capacity);

  std::vector<float> red;
  std::vector<float> green;
  std::vector<float> blue;
  std::vector<float> transmittance;
};

/// Marches the rays through these points of a perspective view. Their number is padded to lanes.
void march_clouds(const CloudLayer& layer, const Atmosphere& air, const View& view,
                  std::span<const float> xs, std::span<const float> ys, CloudRays& rays);

}  // namespace ramify
