// A batch of points to shade, as a structure of arrays for SIMD. BandShader fills one from points
// on limbs, foliage or land, or from the middles of thin lines such as twigs. The material kernels
// of shading/kernels.hpp adjust its colours and normals, and one lighting kernel then lights every
// kind of surface.
#pragma once

#include <array>

#include "core/buffer.hpp"
#include "core/math.hpp"

namespace ramify {

/// Each array is indexed by point. Positions and directions are in world space.
struct alignas(buffer_alignment) ShadingPoints {
  static constexpr int capacity = 256;
  using Values = std::array<float, capacity>;

  /// One three-component value per point.
  struct Triples {
    Values x{};
    Values y{};
    Values z{};

    void set(int index, const Vec3& v) {
      x[index] = v.x;
      y[index] = v.y;
      z[index] = v.z;
    }
    [[nodiscard]] Vec3 at(int index) const { return {x[index], y[index], z[index]}; }
  };

  /// The point's ScreenPoint: x and y in the image, and its inverse depth. The jitter of shadow
  /// lookups is seeded by x and y.
  Triples screen;
  Triples position;
  /// The shading normal, of any length. For a twig that is lit as a thin cylinder, this is the
  /// direction of its axis.
  Triples normal;
  /// The linear albedo, which the lighting kernel replaces with the exposed radiance.
  Triples color;
  /// How much light passes through the surface, as it does through a leaf, from 0 to 1.
  Values translucency{};
  /// The strength and sharpness of highlights, from 0 (matte) to 1.
  Values gloss{};
  /// How much the point is lit as grass, from 0 to 1. Upright blades catch more of a low sun than
  /// flat ground does.
  Values grass_weight{};
  /// The fraction of the sky that the grass around the point leaves open; see Material::openness.
  Values openness{};
  /// For foliage, Material::crown_spread.
  Values crown_spread{};

  /// The first three of Vertex::texture, and the direction of a limb or a midrib. For a blade of
  /// grass, they are 1 if it is mown, straw or dyed.
  Triples texture;
  Triples axis;
  /// For leaves only: their length.
  Values length{};
  /// For bark only: Ring::height, the limb's radius and the number of ridges around it.
  Values height{};
  Values radius{};
  Values ridges{};

  /// The number of points in use. Kernels round it up to a whole SIMD vector, so the entries past
  /// it may be stale but must be finite.
  int count = 0;
};

}  // namespace ramify
