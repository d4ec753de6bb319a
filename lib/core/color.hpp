// Colour. Scenes are typed in sRGB; everything inside the renderer is linear light.
#pragma once

#include <cstdint>

#include "core/math.hpp"

namespace ramify {

/// Linear red, green and blue.
using Color = Vec3;

float srgb_to_linear(float encoded);
float linear_to_srgb(float linear);

/// The linear colour of an sRGB literal such as 0xffb7c5.
Color srgb(std::uint32_t hex);

/// A blend whose steps look even, as those of linear light do not.
inline Color blend_evenly(const Color& from, const Color& to, float amount) {
  const Color root = blend(glm::sqrt(from), glm::sqrt(to), amount);
  return root * root;
}

inline constexpr Color luminance_weights{0.2126F, 0.7152F, 0.0722F};

inline float luminance(const Color& color) { return glm::dot(color, luminance_weights); }

}  // namespace ramify
