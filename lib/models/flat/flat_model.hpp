// The base class of the models that make unlit 2D artwork. A subclass only produces a Drawing in
// its own plane; this class adds the parameters that place the drawing in the world.
#pragma once

#include <optional>

#include "models/model.hpp"

namespace ramify {

class FlatModel : public Model {
 public:
  /// Declares the subclass's own parameters, which exclude those that place the drawing.
  virtual void declare_drawing(Parameters& parameters) = 0;
  /// Returns the artwork in its own XY plane. Its position, rotation and scale are set by `grow`.
  [[nodiscard]] virtual Drawing make_drawing(const ModelContext& context) const = 0;

  void declare(Parameters& parameters) final;
  void grow(const ModelContext& context, World& world) const final;
  [[nodiscard]] bool is_flat() const final { return true; }

 private:
  /// The position of the drawing's origin, with y measured up from the ground.
  Vec3 position_{0};
  // Rotations in degrees, applied in this order: about the drawing's normal (Z), backward about the
  // horizontal (X), and about the vertical (Y).
  float roll_ = 0;
  float tilt_ = 0;
  float turn_ = 0;
  float scale_ = 1;
};

/// Declares the keys of a filled shape that may have a vertical gradient.
void declare_fill_colors(Parameters& parameters, Color& color, std::optional<Color>& bottom_color);

}  // namespace ramify
