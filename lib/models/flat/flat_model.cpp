#include "models/flat/flat_model.hpp"

namespace ramify {

void FlatModel::declare(Parameters& p) {
  p.vector({"position",
            "The position of the drawing's origin. Its y is measured up from the ground at that x "
            "and z."},
           position_, any_coordinate);
  p.number({"roll",
            "Rotates the drawing anticlockwise in its own plane, about its origin. It is applied "
            "before `tilt` and `turn`."},
           roll_, any_angle);
  p.number({"tilt",
            "Leans the drawing backward: at 0 it stands upright facing +Z, and at 90 it lies "
            "level, facing up. It is applied after `roll` and before `turn`."},
           tilt_, any_angle);
  p.number({"turn",
            "Rotates the drawing about the vertical axis, anticlockwise as seen from above. It is "
            "applied after `roll` and `tilt`."},
           turn_, any_angle);
  p.number({"scale", "Multiplies every length in the drawing, including line widths."}, scale_,
           {1e-3, 1e3});
  declare_drawing(p);
}

void FlatModel::grow(const ModelContext& context, World& world) const {
  Drawing& drawing = world.drawings.emplace_back(make_drawing(context));
  drawing.position = position_ + world_up * context.land->height({position_.x, position_.z});
  drawing.rotation = about_y(turn_) * about_x(-tilt_) * about_z(roll_);
  drawing.scale = scale_;
}

void declare_fill_colors(Parameters& p, Color& color, std::optional<Color>& bottom_color) {
  p.color({"color",
           "The colour of the shape. If `bottom_color` is set, this is the colour at the top of a "
           "vertical gradient."},
          color);
  p.color({"bottom_color",
           "The colour at the bottom of a vertical gradient that starts with `color` at the top. "
           "If omitted, the whole shape has `color`."},
          bottom_color);
}

}  // namespace ramify
