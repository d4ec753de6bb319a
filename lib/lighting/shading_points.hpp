// A batch of points to shade, laid out for SIMD. Tubes, cards, land and vectors all become these,
// so all are lit by one piece of code.
#pragma once

#include <array>

#include "core/buffer.hpp"
#include "core/math.hpp"

namespace ramify {

struct alignas(buffer_alignment) ShadingPoints {
  static constexpr int capacity = 256;
  using Values = std::array<float, capacity>;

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
  /// lookups is keyed by x and y.
  Triples screen;
  Triples position;
  /// Of any length. For a rod, its axis.
  Triples normal;
  /// The albedo, which lighting replaces with the finished colour.
  Triples color;
  Values translucency{};
  Values gloss{};
  /// 1 for grass, which catches a low sun better than flat ground does.
  Values grass_weight{};

  /// For bark only: a Vertex's texture, and the tube's axis, radius and ridges.
  Triples texture;
  Triples axis;
  Values radius{};
  Values ridges{};

  /// Kernels run on to a whole vector past it, over values that are stale but finite.
  int count = 0;
};

}  // namespace ramify
