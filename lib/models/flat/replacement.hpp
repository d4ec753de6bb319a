// The "replacement" model, from section 1 of Burns, "Recursion in Nature, Mathematics and Art": a
// flat fractal curve such as Koch's. At each step, every line is replaced by a copy of one polyline
// (the generator) and its optional branches, scaled and rotated to fit the line.
#pragma once

#include "models/common/palette.hpp"
#include "models/flat/flat_model.hpp"

namespace ramify {

/// A sequence of points joined by straight lines.
using Polyline = std::vector<Vec2>;

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class Replacement final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  /// The preset generators.
  enum class Rule { koch, square, twig, levy, minkowski };
  /// Which copies of the generator are mirrored to the other side of their line.
  enum class Flip { none, alternate, random };
  /// Whether the palette runs along the curve, or from the main curve out to the deepest branches.
  enum class ColorBy { distance, branching };
  class LineGenerator;

  /// Sets `polyline_` and `branches_` to those of the preset `rule_`.
  void load_preset();
  /// Returns the number of lines after `depth` steps.
  [[nodiscard]] double count_lines(int depth) const;

  Rule rule_ = Rule::koch;
  /// The generator, whose two ends are fitted to the ends of each line that it replaces.
  Polyline polyline_;
  /// Extra polylines in the generator's coordinates, which are added to every copy of it.
  std::vector<Polyline> branches_;
  /// The curve at depth 0.
  Polyline start_{{-0.5F, 0}, {0.5F, 0}};
  int depth_ = 5;
  Flip flip_ = Flip::none;
  // The standard deviations of random changes to each line's relative length, and to its
  // direction in degrees.
  float length_sd_ = 0;
  float angle_sd_ = 0;
  std::optional<float> line_width_;
  /// The ratio of a branch's line width to its parent's.
  float branch_width_ = 0.6F;
  Palette palette_{0x1d2b53};
  ColorBy color_by_ = ColorBy::distance;
  /// If set, the area inside the main curve is filled with this colour.
  std::optional<Color> fill_;
};

}  // namespace ramify
