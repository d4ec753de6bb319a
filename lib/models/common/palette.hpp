// A list of colours, read by index or as a ramp.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

class Palette {
 public:
  static constexpr int max_colors = 256;

  Palette() = default;
  /// From sRGB literals.
  Palette(std::initializer_list<std::uint32_t> hex_colors);

  /// As the key "palette".
  void declare(Parameters& parameters, std::string_view help);

  [[nodiscard]] int size() const { return static_cast<int>(colors_.size()); }
  [[nodiscard]] bool empty() const { return colors_.empty(); }
  [[nodiscard]] const std::vector<Color>& colors() const { return colors_; }

  // These three need at least one colour.
  /// Past either end it starts again.
  [[nodiscard]] int wrapped(std::int64_t index) const;
  [[nodiscard]] Color at(std::int64_t index) const { return colors_[wrapped(index)]; }
  /// From the first colour (0) through the others to the last (1).
  [[nodiscard]] Color along(float amount) const;

 private:
  std::vector<Color> colors_;
};

}  // namespace ramify
