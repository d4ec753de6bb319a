// A list of colours that a scene sets with the JSON key "palette". Models look colours up by index,
// or blend through them as a gradient.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

/// An ordered list of colours, stored in linear RGB. It may be empty.
class Palette {
 public:
  static constexpr int max_colors = 256;

  Palette() = default;
  /// Makes a palette from sRGB values written as 0xRRGGBB.
  Palette(std::initializer_list<std::uint32_t> hex_colors);

  /// Declares the list as the parameter "palette", with the given help text.
  void declare(Parameters& parameters, std::string_view help);

  [[nodiscard]] int size() const { return static_cast<int>(colors_.size()); }
  [[nodiscard]] bool empty() const { return colors_.empty(); }
  [[nodiscard]] const std::vector<Color>& colors() const { return colors_; }

  /// Returns `index` modulo the number of colours, from 0 to size() - 1 even for a negative index.
  /// The palette must not be empty.
  [[nodiscard]] int wrapped(std::int64_t index) const;
  /// Returns the colour at `index`, wrapping around at both ends. The palette must not be empty.
  [[nodiscard]] Color at(std::int64_t index) const { return colors_[wrapped(index)]; }
  /// Returns a colour on the gradient that runs from the first colour (`amount` 0) through the
  /// others to the last (1). `amount` is clamped to that range. The palette must not be empty.
  [[nodiscard]] Color along(float amount) const;

 private:
  std::vector<Color> colors_;
};

}  // namespace ramify
