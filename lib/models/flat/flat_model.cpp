#include "models/flat/flat_model.hpp"

namespace ramify {

void FlatModel::declare(Parameters& p) {
  p.vector({"position", "Where its origin is. Its height counts from the ground."}, position_,
           any_coordinate);
  p.number({"roll", "Turns it anticlockwise in its own plane."}, roll_, any_angle);
  p.number({"tilt", "Then leans it back; at 90 it lies on the ground."}, tilt_, any_angle);
  p.number({"turn", "Then turns it about the vertical."}, turn_, any_angle);
  p.number({"scale", "Multiplies every length in it."}, scale_, {1e-3, 1e3});
  declare_drawing(p);
}

void FlatModel::grow(const ModelContext& context, World& world) const {
  Drawing& drawing = world.drawings.emplace_back(make_drawing(context));
  drawing.position = position_ + world_up * context.land->height({position_.x, position_.z});
  drawing.rotation = about_y(turn_) * about_x(-tilt_) * about_z(roll_);
  drawing.scale = scale_;
}

}  // namespace ramify
