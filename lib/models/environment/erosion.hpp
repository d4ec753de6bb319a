// Gullies and ridges for a slope, worked out point by point instead of by simulating water, so that
// any part of the land can be made alone. The method is that of Johansen, "Fast and Gorgeous
// Erosion Filter": stripes that run down the slope, in octaves, each of which follows the slope
// that the coarser ones left. That makes the gullies branch.
#pragma once

#include <array>

#include "core/random.hpp"

namespace ramify {

/// The land at one point, or what one feature adds to it.
struct LandSample {
  /// In metres.
  float height = 0;
  /// From -1 on the crest of an eroded ridge to 1 on the floor of a gully.
  float hollowness = 0;
  /// Above 0 where scree buries the rock of a mountain, and -1 well away from any.
  float scree = -1;
};

/// Points to erode, as a structure of arrays for a SIMD kernel. Only the first `count` entries of
/// each array are used.
struct ErosionBatch {
  static constexpr int capacity = 32;
  using Column = std::array<float, capacity>;

  int count = 0;
  /// The world position, and the gradient of the uneroded land there.
  Column x;
  Column z;
  Column slope_x;
  Column slope_z;
  /// The results, as in LandSample.
  Column height;
  Column hollowness;
  /// The part of the height that is due to the largest gullies.
  Column broad_height;

  void add(Vec2 position, Vec2 slope) {
    x[count] = position.x;
    z[count] = position.y;
    slope_x[count] = slope.x;
    slope_z[count++] = slope.y;
  }
};

/// Finds what erosion adds at each point. `spacing` is the distance between the largest gullies.
/// Level ground is unchanged.
void erode(ErosionBatch& batch, float spacing, int octaves, RandomKey key);

/// How far the strata fall per metre along X and along Z.
inline constexpr Vec2 strata_dip{0.29F, 0.17F};

/// Returns a height after hard and soft strata, `thickness` to a pair, have weathered into cliffs
/// and ledges. `strength` is from 0 to 1.
float stratified(float height, Vec2 position, float thickness, float strength);

}  // namespace ramify
