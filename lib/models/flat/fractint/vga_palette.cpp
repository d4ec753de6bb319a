#include "models/flat/fractint/vga_palette.hpp"

#include <array>

namespace ramify {
namespace {

// The palette has 16 named colours, 16 greys and nine rings of 24 hues, and the rest is black. Each
// channel has six bits.
constexpr int first_grey = 16;
constexpr int first_ring = 32;
constexpr int vga_hues = 24;
constexpr std::array greys{0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63};
/// The five values that a channel takes in each ring: three saturations at three brightnesses.
constexpr std::array<std::array<int, 5>, 9> rings{{{0, 16, 31, 47, 63},
                                                   {31, 39, 47, 55, 63},
                                                   {45, 49, 54, 58, 63},
                                                   {0, 7, 14, 21, 28},
                                                   {14, 17, 21, 24, 28},
                                                   {20, 22, 24, 26, 28},
                                                   {0, 4, 8, 12, 16},
                                                   {8, 10, 12, 14, 16},
                                                   {11, 12, 13, 15, 16}}};

Color from_six_bits(int red, int green, int blue) {
  const auto widened = [](int value) {
    return static_cast<std::uint32_t>((value * 255 + 31) / 63);
  };
  return srgb(widened(red) << 16U | widened(green) << 8U | widened(blue));
}

/// Returns one of the first 16 colours. From high to low, the bits of `index` are brightness, red,
/// green and blue.
Color named_color(int index) {
  constexpr int brown = 6;
  const auto channel = [index](int bit) { return 42 * (index / bit % 2) + 21 * (index / 8); };
  return from_six_bits(channel(4), index == brown ? 21 : channel(2), channel(1));
}

}  // namespace

Color vga_color(int index) {
  if (index < first_grey) return named_color(index);
  if (index < first_ring) {
    const int grey = greys[index - first_grey];
    return from_six_bits(grey, grey, grey);
  }
  const int ring = (index - first_ring) / vga_hues;
  if (ring >= std::ssize(rings)) return Color{0};
  // As the hue goes from blue through red to green, each channel rises, stays high, falls and stays
  // low.
  const auto channel = [&](int lead) {
    const int hue = (index - first_ring + lead) % vga_hues;
    return rings[ring][std::clamp(std::min(hue, 16 - hue), 0, 4)];
  };
  return from_six_bits(channel(0), channel(16), channel(8));
}

}  // namespace ramify
