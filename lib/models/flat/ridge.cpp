#include "models/flat/ridge.hpp"

namespace ramify {

void Ridge::declare_drawing(Parameters& p) {
  p.number({"width",
            "The horizontal distance between the ridge's two ends. Its position is midway between "
            "them."},
           width_, positive_length);
  p.number({"height",
            "The largest distance by which the middle of the ridge is displaced, up or down, at "
            "random. Each later level of midpoints moves by up to `roughness` times the limit of "
            "the level before."},
           height_, any_length);
  p.number({"rise",
            "The height of the ridge's right end above its left end. A negative value makes it "
            "slope down to the right."},
           rise_, any_coordinate);
  p.number({"roughness",
            "The ratio of each level's random displacement to that of the previous, twice as "
            "coarse, level. Higher values give more jagged fine detail."},
           roughness_, {0, 0.9});
  p.integer({"levels",
             "The number of times that every segment is split at its midpoint. The skyline has "
             "2^levels segments."},
            levels_, {0, 16});
  p.number({"foot",
            "The distance below the ridge's position to which it is filled. The fill always "
            "reaches at least the skyline's lowest point."},
           fill_depth_, any_length);
  declare_fill_colors(p, color_, bottom_color_);
  p.number({"fade",
            "The distance below the ridge's highest point at which the gradient reaches "
            "`bottom_color`. If omitted, it does so at the bottom of the fill."},
           gradient_height_, positive_length);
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
  const float bottom = std::min(-fill_depth_, lowest.y);
  outline.insert(outline.end(), {{width_ / 2, bottom}, {-width_ / 2, bottom}});
  Drawing drawing;
  drawing.add_patch(outline, color_);
  if (bottom_color_)
    drawing.fade = {*bottom_color_, highest.y,
                    gradient_height_ ? highest.y - *gradient_height_ : bottom};
  return drawing;
}

}  // namespace ramify
