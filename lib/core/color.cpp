#include "core/color.hpp"

namespace ramify {

// The constants of both functions are those of the sRGB standard, IEC 61966-2-1.
float srgb_to_linear(float encoded) {
  if (encoded <= 0.04045F) return encoded / 12.92F;
  return portable::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

float linear_to_srgb(float linear) {
  if (linear <= 0.0031308F) return linear * 12.92F;
  return 1.055F * portable::pow(linear, 1 / 2.4F) - 0.055F;
}

Color srgb(std::uint32_t hex) {
  const auto channel = [hex](unsigned shift) {
    return srgb_to_linear(to_float((hex >> shift) & 0xffU) / 255);
  };
  return {channel(16), channel(8), channel(0)};
}

}  // namespace ramify
