// The "ifs" model: a flat fractal, such as the Sierpinski triangle, made by an iterated function
// system of affine maps. Every map is applied to a polygon, then to each resulting copy, and so on;
// stages.hpp has the recursion.
#pragma once

#include "models/flat/flat_model.hpp"
#include "models/flat/iterated/stages.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class AffineSystem final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  /// The preset systems.
  enum class System { sierpinski, carpet, pentagon, fern };

  /// Sets the maps, the shape and the default stages to those of the preset `system_`.
  void load_preset();

  System system_ = System::sierpinski;
  /// Each map is six numbers a to f, and takes (x, y) to (ax + by + e, cx + dy + f).
  std::vector<std::vector<float>> maps_;
  /// The corners of the polygon that is stage 0.
  std::vector<Vec2> shape_;
  Stages stages_{.last_stage = 7, .palette = {0x1d2b53}};
};

}  // namespace ramify
