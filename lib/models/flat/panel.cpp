#include "models/flat/panel.hpp"

#include <array>

namespace ramify {

void Panel::declare_drawing(Parameters& p) {
  p.choice({"shape", "The outline of the panel, which is centred on its position."}, outline_,
           {"rectangle", "disk"});
  p.number({"width", "The width of the rectangle, or the diameter of the disk."}, width_,
           positive_length);
  p.number({"height",
            "The height of the rectangle; a disk cannot have one. If omitted, it equals `width`."},
           height_, positive_length);
  p.require(!height_ || outline_ == Outline::rectangle, "height", "a disk has only a width");
  declare_fill_colors(p, color_, bottom_color_);
  p.number({"opacity", "The opacity of the panel. Below 1, whatever is behind it shows through."},
           opacity_, unit_range);
}

Drawing Panel::make_drawing(const ModelContext& /*context*/) const {
  const Vec2 half = Vec2{width_, height_.value_or(width_)} / 2.0F;
  Drawing drawing;
  if (bottom_color_) drawing.fade = {*bottom_color_, half.y, -half.y};
  if (outline_ == Outline::disk) {
    drawing.marks.emplace_back(Circle{.radius = half.x, .color = color_, .opacity = opacity_});
  } else {
    drawing.add_patch(std::array{-half, Vec2{half.x, -half.y}, half, Vec2{-half.x, half.y}}, color_,
                      opacity_);
  }
  return drawing;
}

}  // namespace ramify
