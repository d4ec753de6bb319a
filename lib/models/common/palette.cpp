#include "models/common/palette.hpp"

namespace ramify {

Palette::Palette(std::initializer_list<std::uint32_t> hex_colors) : colors_(hex_colors.size()) {
  std::ranges::transform(hex_colors, colors_.begin(), srgb);
}

void Palette::declare(Parameters& p, std::string_view help) {
  p.values({"palette", help}, colors_, {1, max_colors},
           [](Parameters& item, Color& color) { item.color(list_item, color); });
}

int Palette::wrapped(std::int64_t index) const {
  return static_cast<int>((index % size() + size()) % size());
}

Color Palette::along(float amount) const {
  const float position = saturate(amount) * to_float(size() - 1);
  const int below = floor_to_int(position);
  if (position == to_float(below)) return colors_[below];
  return blend_perceptually(colors_[below], colors_[below + 1], position - to_float(below));
}

}  // namespace ramify
