// The height of the bark at the vertices of a limb. bark_relief-inl.hpp has the formula.
#pragma once

#include <array>

#include "core/buffer.hpp"
#include "models/plants/bark_genes.hpp"

namespace ramify {

/// The depth of the furrows of the roughest bark, in ridge widths.
inline constexpr float furrow_depth = 0.3F;

/// Points on the bark of one limb, as a structure of arrays.
struct alignas(buffer_alignment) BarkSamples {
  static constexpr int capacity = 256;
  using Values = std::array<float, capacity>;

  /// The first three of Vertex::texture.
  Values turns{};
  Values distance{};
  Values maturity{};
  /// The distance to the next point, in turns. Finer detail is left out.
  Values spacing{};
  /// The result: the height above the bark's mean, in ridge widths.
  Values height{};
  int count = 0;
};

/// Sets the heights of the samples, on a limb with this many ridges around it.
void find_bark_heights(const Bark& bark, int ridges, BarkSamples& samples);

}  // namespace ramify
