#include "models/plants/h_tree/h_tree.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "models/common/budget.hpp"

namespace ramify {
namespace {

/// Only a loose bound. In practice the budget of segments limits the depth.
constexpr Range level_range{1, 1000};
/// With a lower ratio, the last levels of a deep tree would be too small for a float.
constexpr Range bar_ratio_range{0.2, 1};
/// The ratio of the longest bar's length to its default width.
constexpr float bar_slenderness = 40;
/// The ratio of the path's default width to the longest bar's.
constexpr float path_boldness = 1.1F;

double segments_at(int depth) { return std::ldexp(2.0, depth) - 2; }

}  // namespace

void HTree::declare_plant(Parameters& p) {
  p.integer({"dimensions",
             "With 2, successive levels of bars lie along X and Y in turn and fill a rectangle. "
             "With 3, they lie along X, Y and Z in turn and fill a box."},
            dimensions_, {2, 3});
  p.integer({"depth",
             "The number of levels of bars, including the longest. The tree has 2^depth - 1 bars, "
             "of two segments each."},
            depth_, level_range);
  require_within(p, wood_budget, "depth", depth_, segments_at);
  p.number({"length", "The length of the longest bar, which lies along X."}, length_,
           positive_length);
  p.number({"k1",
            "The length of each bar along Y, as a fraction of its parent's. Without it, the ratio "
            "that fills space evenly: 0.707 in 2 dimensions, or 0.794 in 3."},
           ratios_[0], bar_ratio_range);
  p.number({"k2",
            "The length of each child of a bar along Y, as a fraction of that bar's. Without it, "
            "the ratio that fills space evenly: 0.707 in 2 dimensions, or 0.794 in 3."},
           ratios_[1], bar_ratio_range);
  p.number({"k3",
            "In 3 dimensions only, the length of each child of a bar along Z, as a fraction of "
            "that bar's. Without it, 0.794, which fills space evenly."},
           ratios_[2], bar_ratio_range);
  p.require(dimensions_ == 3 || !ratios_[2], "k3", "needs \"dimensions\": 3");
  p.number({"width", "The width of the longest bar. Without it, a fortieth of length."}, width_,
           positive_length);
  p.number({"width_ratio", "The width of each bar, as a fraction of its parent's."}, width_ratio_,
           bar_ratio_range);
  p.number({"trunk",
            "The height of an upright post under the middle of the longest bar. Without it, there "
            "is no post, and that middle is at the tree's position."},
           trunk_, positive_length);
  p.group({"rotation",
           "Rotates each subtree about the bar that bears it, which folds the tree out of its "
           "plane or grid. A string sets its mode."},
          [this](Parameters& members) { declare_rotation(members); },
          {.shorthand = "mode", .enabled = &rotates_});
  p.group({"path",
           "Highlights the route along the bars from the middle of the tree to a point. Nothing is "
           "highlighted unless point or binary is given."},
          [this](Parameters& members) { declare_path(members); }, {});
  appearance_.declare(
      p,
      "Colours the bars by level, as a gradient from the longest bar (the first colour) to the "
      "shortest (the last). Without it, the wood has the bark's colour.");
}

void HTree::declare_rotation(Parameters& p) {
  p.choice(
      {"mode",
       "How the subtrees at the two ends of a bar rotate: both by angle (fixed), by angle in "
       "opposite directions (opposite), or each by a random whole multiple of angle (random)."},
      spin_.mode, {"fixed", "opposite", "random"});
  p.number({"angle",
            "The angle by which each subtree is rotated about its bar. In every mode 360 gives the "
            "same tree as 0, so animating it from 0 to 360 makes a loop."},
           spin_.angle, any_angle);
  p.integer({"levels",
             "The number of levels, counted from the longest bar, whose bars rotate their "
             "subtrees. Without it, all levels do."},
            rotating_levels_, {0, level_range.max});
  p.integer({"max_multiple",
             "In the mode random, each subtree rotates by a whole multiple of angle from 0 to "
             "this, in either direction."},
            spin_.max_multiple, {1, 100});
}

void HTree::declare_path(Parameters& p) {
  p.numbers({"point",
             "The point that the path leads to, with one coordinate for each dimension. Each runs "
             "from one edge of the tree (-1) through its middle (0) to the other edge (1)."},
            path_.point, {0, 3}, {-1, 1});
  p.values(
      {"binary",
       "The point that the path leads to, as a binary fraction for each dimension, such as "
       "[\"0.001011\", \"-0.01111\"]. It is an alternative to point, and cannot be given with it."},
      path_.binary, {0, 3}, [](Parameters& item, std::string& text) {
        text = text.empty() ? "0" : text;
        item.text(list_item, text);
        item.require(parse_binary(text).has_value(), list_item.name,
                     R"(must be a binary number between -1 and 1, such as "-0.01111")");
      });
  const auto require_whole = [&](std::string_view name, std::ptrdiff_t count) {
    p.require(count == 0 || count == dimensions_, name,
              fmt::format("must have {} coordinates, one for each dimension", dimensions_));
  };
  require_whole("point", std::ssize(path_.point));
  require_whole("binary", std::ssize(path_.binary));
  p.require(path_.point.empty() || path_.binary.empty(), "binary", "cannot be given with point");
  p.color({"color", "The colour of the highlighted path and of the dot at its end."}, path_.color);
  p.number({"width",
            "The width of the path's first segment; later ones thin half as fast as the bars. "
            "Without it, 1.1 times the width of the longest bar."},
           path_.width, positive_length);
}

std::vector<BarEnd> HTree::highlighted_path() const {
  std::vector<BinaryFraction> point;
  point.reserve(dimensions_);
  for (const float number : path_.point) point.push_back(to_binary(number));
  for (const std::string& text : path_.binary) {
    point.push_back(parse_binary(text).value_or(BinaryFraction{}));
  }
  return path_to(point, depth_);
}

HTreeShape HTree::shape() const {
  // With these ratios, lengths halve after one level along each axis, so the tree fills its
  // rectangle or box.
  constexpr float square_root_of_half = std::numbers::sqrt2_v<float> / 2;
  constexpr float cube_root_of_half = 0.79370053F;
  const float filling = dimensions_ == 2 ? square_root_of_half : cube_root_of_half;
  const float width = width_.value_or(length_ / bar_slenderness);
  Spin spin = spin_;
  spin.levels = rotates_.value_or(false) ? rotating_levels_.value_or(depth_) : 0;
  return {.dimensions = dimensions_,
          .depth = depth_,
          .length = length_,
          .width = width,
          .trunk = trunk_,
          .ratios = {ratios_[0].value_or(filling), ratios_[1].value_or(filling),
                     ratios_[2].value_or(filling)},
          .width_ratio = width_ratio_,
          .spin = spin,
          .colors_by_level = !appearance_.palette.empty(),
          .is_stacked = is_flat(),
          .path = highlighted_path(),
          .path_width = path_.width.value_or(path_boldness * width),
          .path_color = appearance_.palette.empty() ? 0 : depth_};
}

Plant HTree::make_plant(const ModelContext& context) const {
  const HTreeShape bars = shape();
  Plant plant = appearance_.plant(context, h_skeleton(bars, context.key), "lower depth");
  // The walk tapers a bar to the width of its children only if they touch it, and stacked bars are
  // offset from their parents.
  if (bars.is_stacked) plant.skeleton.table.tip_taper *= width_ratio_;
  plant.palette.clear();
  for (int level = 0; bars.colors_by_level && level < depth_; ++level) {
    plant.palette.push_back(
        appearance_.palette.along(to_float(level) / to_float(std::max(depth_ - 1, 1))));
  }
  if (!bars.path.empty()) plant.palette.push_back(path_.color);
  return plant;
}

}  // namespace ramify
