#include "models/flat/panel.hpp"

#include <array>

namespace ramify {

void Panel::declare_drawing(Parameters& p) {
  p.choice({"shape", "It is centred on its position."}, outline_, {"rectangle", "disk"});
  p.number({"width", "A disk's diameter."}, width_, positive_length);
  p.number({"height", "Of a rectangle. Without it, the width."}, height_, positive_length);
  p.require(!height_ || outline_ == Outline::rectangle, "height", "a disk has only a width");
  p.color({"color", "At its top."}, color_);
  p.color({"bottom_color", "What it fades to. Without it, the same."}, bottom_color_);
  p.number({"opacity", "Below 1, what is behind shows through it."}, opacity_, unit_range);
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
