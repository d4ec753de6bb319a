// A few colours that stand for many, for a format that holds no more.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace ramify {

/// Red, green and blue, from 0 to 255.
using Rgb = std::array<std::uint8_t, 3>;

class ColorTable {
 public:
  /// At most `size` colours, by Heckbert's cuts: each halves the group that is worst served.
  ColorTable(std::span<const Rgb> pixels, int size);

  [[nodiscard]] const std::vector<Rgb>& colors() const { return colors_; }

  /// For the pixel at (x, y): one of two colours on either side of its own, in an ordered pattern
  /// that averages to it.
  [[nodiscard]] std::uint8_t index_for(const Rgb& color, int x, int y);

 private:
  struct Mix {
    std::uint8_t nearest = 0;
    std::uint8_t other = 0;
    /// Of 16 pixels, so many take the other; negative until it is worked out.
    std::int8_t share = -1;
  };

  [[nodiscard]] std::uint8_t nearest_to(const std::array<int, 3>& color) const;

  std::vector<Rgb> colors_;
  /// By the top bits of a colour.
  std::vector<Mix> mixes_;
};

}  // namespace ramify
