// Replacement rules, from Burns, "Recursion in Nature, Mathematics and Art", section 1: at each
// step, every line gives way to a small copy of one figure.
#pragma once

#include "models/common/palette.hpp"
#include "models/flat/flat_model.hpp"

namespace ramify {

using Polyline = std::vector<Vec2>;

class Replacement final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  enum class Rule { koch, square, twig, levy, minkowski };
  enum class Flip { none, alternate, random };
  enum class ColorBy { distance, branching };
  class LineGenerator;

  void choose_figure();
  [[nodiscard]] double count_lines(int depth) const;

  Rule rule_ = Rule::koch;
  Polyline polyline_;
  std::vector<Polyline> branches_;
  Polyline start_{{-0.5F, 0}, {0.5F, 0}};
  int depth_ = 5;
  Flip flip_ = Flip::none;
  float length_sd_ = 0;
  float angle_sd_ = 0;
  std::optional<float> line_width_;
  float branch_width_ = 0.6F;
  Palette palette_{0x1d2b53};
  ColorBy color_by_ = ColorBy::distance;
  std::optional<Color> fill_;
};

}  // namespace ramify
