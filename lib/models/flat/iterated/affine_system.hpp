// An iterated function system of affine maps, applied to a polygon.
#pragma once

#include "models/flat/flat_model.hpp"
#include "models/flat/iterated/stages.hpp"

namespace ramify {

class AffineSystem final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  enum class System { sierpinski, carpet, pentagon, fern };

  void choose_system();

  System system_ = System::sierpinski;
  /// Each is a, b, c, d, e, f.
  std::vector<std::vector<float>> maps_;
  std::vector<Vec2> shape_;
  Stages stages_{.count = 7, .palette = {0x1d2b53}};
};

}  // namespace ramify
