#include "models/flat/ridge.hpp"

namespace ramify {

void Ridge::declare_drawing(Parameters& p) {
  p.number({"width", "From end to end. Its position is midway between the two."}, width_,
           positive_length);
  p.number({"height", "The most that the first midpoint moves, up or down."}, height_, any_length);
  p.number({"rise", "How much higher its right end is than its left."}, rise_, any_coordinate);
  p.number({"roughness", "Each level's displacement over that of the level before."}, roughness_,
           {0, 0.9});
  p.integer({"levels", "How many times its segments are halved."}, levels_, {0, 16});
  p.number({"foot", "How far below its position it is filled."}, foot_, any_length);
  p.color({"color", "At its highest point."}, color_);
  p.color({"bottom_color", "What it fades to, as into mist. Without it, the same."}, bottom_color_);
  p.number({"fade", "How far below its highest point the fade ends. Without it, at its foot."},
           fade_, positive_length);
}

Drawing Ridge::make_drawing(const ModelContext& context) const {
  const int segments = 1 << levels_;
  std::vector<Vec2> outline(segments + 1);
  outline.front() = Vec2{width_, rise_} / -2.0F;
  outline.back() = Vec2{width_, rise_} / 2.0F;
  float displacement = height_;
  for (int level = 0; level < levels_; ++level) {
    const int half = segments >> (level + 1);
    for (int middle = half; middle < segments; middle += 2 * half) {
      outline[middle] = (outline[middle - half] + outline[middle + half]) / 2.0F;
      outline[middle].y +=
          displacement * context.key.child(level).child(middle / half).between(-1, 1);
    }
    displacement *= roughness_;
  }

  const auto [lowest, highest] =
      std::ranges::minmax(outline, {}, [](Vec2 point) { return point.y; });
  const float bottom = std::min(-foot_, lowest.y);
  outline.insert(outline.end(), {{width_ / 2, bottom}, {-width_ / 2, bottom}});
  Drawing drawing;
  drawing.add_patch(outline, color_);
  if (bottom_color_)
    drawing.fade = {*bottom_color_, highest.y, fade_ ? highest.y - *fade_ : bottom};
  return drawing;
}

}  // namespace ramify
