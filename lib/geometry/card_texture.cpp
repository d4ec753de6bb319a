#include "geometry/card_texture.hpp"

#include <algorithm>

#include "core/system/parallel.hpp"

namespace ramify {

CardTexture::CardTexture(Formula formula)
    : mask_(static_cast<std::size_t>(rows) * words_per_row),
      texels_(static_cast<std::size_t>(rows) * columns) {
  const auto byte = [](float fraction) {
    return static_cast<std::uint32_t>(saturate(fraction) * 255);
  };
  const auto tilt_byte = [](float tilt) -> std::uint32_t {
    return 127 + static_cast<int>(std::clamp(tilt, -1.0F, 1.0F) * 127);
  };
  parallel_for(rows, [&](int row) {
    for (int column = 0; column < columns; ++column) {
      const auto [is_inside, texel] =
          formula((to_float(column) + 0.5F) / columns, (to_float(row) + 0.5F) / rows);
      texels_[row * columns + column] = byte(texel.accent) | byte(texel.shade / 2) << 8U |
                                        tilt_byte(texel.tilt.x) << 16U |
                                        tilt_byte(texel.tilt.y) << 24U;
      if (is_inside) mask_[row * words_per_row + column / 32] |= 1U << (column % 32);
    }
  });

  int inside_count = 0;
  int accent_sum = 0;
  int shade_sum = 0;
  for (std::size_t index = 0; index < texels_.size(); ++index) {
    if ((mask_[index / 32] >> (index % 32) & 1U) == 0) continue;
    ++inside_count;
    accent_sum += static_cast<int>(texels_[index] & 255U);
    shade_sum += static_cast<int>(texels_[index] >> 8U & 255U);
  }
  mean_.accent = to_float(accent_sum) * accent_step / to_float(inside_count);
  mean_.shade = to_float(shade_sum) * shade_step / to_float(inside_count);
  coverage_ = to_float(inside_count) / (rows * columns);
}

Texel CardTexture::at(float u, float v) const {
  // Keeps a coordinate of exactly 1 inside the last texel.
  constexpr float edge_inset = 0.01F;
  const int column = static_cast<int>(saturate(u) * (columns - edge_inset));
  const int row = static_cast<int>(saturate(v) * (rows - edge_inset));
  const auto byte = [&](unsigned index) {
    return to_float(texels_[row * columns + column] >> (8 * index) & 255U);
  };
  return {byte(0) * accent_step, byte(1) * shade_step, Vec2{byte(2), byte(3)} * tilt_step - 1.0F};
}

}  // namespace ramify
