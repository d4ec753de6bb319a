// Colour quantisation for the GIF encoder: builds a small palette for a set of pixels, and maps
// colours to it with ordered dithering.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace ramify {

/// 8-bit sRGB red, green and blue.
using Rgb = std::array<std::uint8_t, 3>;

/// A palette, with a cache of how to dither each colour to it.
class ColorTable {
 public:
  /// Builds a palette of at most `size` colours (up to 256). In a variant of Heckbert's median cut
  /// ("Color Image Quantization for Frame Buffer Display"), the cluster of pixels with the largest
  /// squared error in one channel is repeatedly split at that channel's mean.
  ColorTable(std::span<const Rgb> pixels, int size);

  [[nodiscard]] const std::vector<Rgb>& colors() const { return colors_; }

  /// Returns the palette index for a pixel of this colour at (x, y). It is one of two entries on
  /// either side of the colour, chosen by a 4x4 Bayer pattern whose average is close to the colour.
  [[nodiscard]] std::uint8_t index_for(const Rgb& color, int x, int y);

 private:
  /// The two palette entries between which a colour is dithered.
  struct Mix {
    static constexpr std::int8_t not_computed = -1;

    /// The index of the nearest entry, and of an entry on the far side of the colour from it.
    std::uint8_t nearest = 0;
    std::uint8_t other = 0;
    /// How many of the pattern's 16 pixels use `other`, or not_computed.
    std::int8_t other_count = not_computed;
  };

  /// Returns the index of the palette entry nearest to `color`, which may lie outside 0 to 255.
  [[nodiscard]] std::uint8_t nearest_to(const std::array<int, 3>& color) const;

  std::vector<Rgb> colors_;
  /// Filled on demand. Indexed by the top `kept_bits` (color_table.cpp) bits of each channel.
  std::vector<Mix> mixes_;
};

}  // namespace ramify
