// The colour type, and conversions to and from sRGB. Scenes specify colours in sRGB; everything
// inside the renderer is linear RGB.
#pragma once

#include <cstdint>

#include "core/math.hpp"

namespace ramify {

/// Linear red, green and blue, with sRGB's primaries. White is (1, 1, 1).
using Color = Vec3;

/// The sRGB transfer function of IEC 61966-2-1, and its inverse, for one channel from 0 to 1.
float srgb_to_linear(float encoded);
float linear_to_srgb(float linear);

/// Returns the linear colour of an sRGB literal such as 0xffb7c5.
Color srgb(std::uint32_t hex);

/// Interpolates in gamma-2 space, where equal steps of `amount` (0 to 1) look about equally large.
/// In linear RGB they do not.
inline Color blend_perceptually(const Color& from, const Color& to, float amount) {
  const Color root = blend(glm::sqrt(from), glm::sqrt(to), amount);
  return root * root;
}

/// The contribution of each primary to luminance, from ITU-R BT.709.
inline constexpr Color luminance_weights{0.2126F, 0.7152F, 0.0722F};

inline float luminance(const Color& color) { return glm::dot(color, luminance_weights); }

}  // namespace ramify
