// A layer of volumetric clouds, and the ray marcher that lights it. The layer is part of the
// Environment; Backdrop draws it with the sky, and surface lighting takes cloud shadows from it.
//
// As in Burns, "Recursion in Nature, Mathematics and Art", section 2.2, clouds are a thresholded
// midpoint-displacement field. Here the field gives their height above a flat base, so that they
// have sides for the sun to light.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "geometry/view.hpp"
#include "lighting/sky/atmosphere.hpp"
#include "models/environment/sky_settings.hpp"

namespace ramify {

/// The shape of the clouds: two tiling noise textures, and the dimensions that place them.
struct CloudLayer {
  /// The number of points along each side of `field` and of `billows`.
  static constexpr int field_side = 256;
  static constexpr int billow_side = 32;
  /// A field value v is stored in 16 bits as field_zero_code + v * field_codes_per_unit.
  static constexpr float field_zero_code = 32768;
  static constexpr float field_codes_per_unit = 6000;

  /// `overcast`, from 0 to 1, raises the cover toward a full sky. The random key `key` seeds the
  /// noise.
  CloudLayer(const Clouds& clouds, float overcast, RandomKey key);

  /// The 2D height field, indexed by z * field_side + x. Each word holds a point in its low half
  /// and the next point along X in its high half, so that one gather fetches both.
  std::vector<std::uint32_t> field;
  /// 3D Worley noise, which gives the clouds round lumps, indexed by Y, then Z, then X. Each word
  /// holds the four bytes at the corners of a square in X and Z. A value is 0 at a lump's centre.
  std::vector<std::uint32_t> billows;
  /// Field points per metre along the field's two axes. They differ, to draw wispy clouds out.
  Vec2 field_scale;
  /// There is cloud where the field is above this value.
  float threshold;
  /// From 0 for thin wisps to 1 for cumulus.
  float puffiness;
  /// The typical width of a cloud, the height of the layer's base above the camera, and the layer's
  /// thickness, in metres.
  float size;
  float altitude;
  float thickness;
  /// How far the wind has carried the layer, along X and along Z.
  Vec2 drift{0};
};

/// The result of marching, indexed by ray: the radiance that the clouds add, and the fraction of
/// the sky's radiance that they let through.
struct CloudRays {
  /// Allocates for `capacity` rays, rounded up to whole SIMD vectors.
  explicit CloudRays(int capacity);

  std::vector<float> red;
  std::vector<float> green;
  std::vector<float> blue;
  std::vector<float> transmittance;
};

/// Marches a ray through each image position (xs[i], ys[i]) of a perspective view. The number of
/// positions must be a multiple of the SIMD width, and `rays` must have room for them all.
void march_clouds(const CloudLayer& layer, const Atmosphere& atmosphere, const View& view,
                  std::span<const float> xs, std::span<const float> ys, CloudRays& rays);

}  // namespace ramify
