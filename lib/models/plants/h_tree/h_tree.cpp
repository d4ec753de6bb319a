#include "models/plants/h_tree/h_tree.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "models/common/budget.hpp"

namespace ramify {
namespace {

/// As for any plant.
constexpr Range level_range{1, 1000};
/// At less, the last levels of a deep tree would be too small for a float.
constexpr Range bar_ratio_range{0.2, 1};
/// By default, the longest bar is so many times as long as it is wide.
constexpr float bar_slenderness = 40;
/// By default, the path starts so many times as wide as the longest bar.
constexpr float path_boldness = 1.1F;

double segments_at(int depth) { return std::ldexp(2.0, depth) - 2; }

}  // namespace

void HTree::declare_plant(Parameters& p) {
  p.integer({"dimensions", "Bars lie along X and Y in turn, or along X, Y and Z."}, dimensions_,
            {2, 3});
  p.integer({"depth", "Levels, the longest bar included: 2^depth - 1 bars of two segments each."},
            depth_, level_range);
  require_within(p, wood_budget, "depth", depth_, segments_at);
  p.number({"length", "L, the length of the longest bar."}, length_, positive_length);
  p.number({"k1", "A bar along Y over its parent. Without it, 0.707; in 3 dimensions, 0.794."},
           ratios_[0], bar_ratio_range);
  p.number({"k2", "The next bar over that one. Without it, the same default."}, ratios_[1],
           bar_ratio_range);
  p.number({"k3", "In 3 dimensions, the next again. Without it, the same default."}, ratios_[2],
           bar_ratio_range);
  p.require(dimensions_ == 3 || !ratios_[2], "k3", "needs \"dimensions\": 3");
  p.number({"width", "The width of the longest bar. Without it, a fortieth of its length."}, width_,
           positive_length);
  p.number({"width_ratio", "A bar's width over its parent's."}, width_ratio_, bar_ratio_range);
  p.number({"trunk", "The height of a post under its middle. Without it, position is the middle."},
           trunk_, positive_length);
  p.group({"rotation", "Turns each subtree about the bar that bears it. A string is its mode."},
          [this](Parameters& members) { declare_rotation(members); },
          {.shorthand = "mode", .enabled = &rotates_});
  p.group({"path", "Highlights the way from the middle to a point."},
          [this](Parameters& members) { declare_path(members); }, {});
  appearance_.declare(
      p, "A ramp from the longest bar to the shortest. Without it, the bark's colour.");
}

void HTree::declare_rotation(Parameters& p) {
  p.choice({"mode",
            "The two ends of a bar turn together, against each other, or each by a random whole "
            "multiple of the angle."},
           spin_.mode, {"fixed", "opposite", "random"});
  p.number({"angle", "How far. In every mode, 360 is the same as 0."}, spin_.angle, any_angle);
  p.integer({"levels", "Only the bars of so many levels turn their subtrees. Without it, all."},
            rotating_levels_, {0, level_range.max});
  p.integer({"max_multiple", "A random turn is from 0 to so many times the angle, either way."},
            spin_.max_multiple, {1, 100});
}

void HTree::declare_path(Parameters& p) {
  p.numbers({"point", "A coordinate for each dimension, from edge (-1) to edge (1) of the tree."},
            path_.point, {0, 3}, {-1, 1});
  p.values({"binary", R"(The same point in binary, such as ["0.001011", "-0.01111"].)"},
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
  p.color({"color", "The colour of the path."}, path_.color);
  p.number({"width", "Its width at the start. Without it, a little over the longest bar's."},
           path_.width, positive_length);
}

std::vector<End> HTree::moves() const {
  std::vector<BinaryFraction> point;
  point.reserve(dimensions_);
  for (const float number : path_.point) point.push_back(to_binary(number));
  for (const std::string& text : path_.binary) {
    point.push_back(parse_binary(text).value_or(BinaryFraction{}));
  }
  return path_to(point, depth_);
}

HShape HTree::shape() const {
  // The ratios whose product is a half, with which the tree fills its rectangle or its box.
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
          .trunk = trunk_.value_or(0),
          .ratios = {ratios_[0].value_or(filling), ratios_[1].value_or(filling),
                     ratios_[2].value_or(filling)},
          .width_ratio = width_ratio_,
          .spin = spin,
          .colors_by_level = !appearance_.palette.empty(),
          .is_stacked = is_flat(),
          .path = moves(),
          .path_width = path_.width.value_or(path_boldness * width),
          .path_color = appearance_.palette.empty() ? 0 : depth_};
}

Plant HTree::make_plant(const ModelContext& context) const {
  const HShape bars = shape();
  Plant plant = appearance_.plant(context, h_skeleton(bars, context.key), "lower depth");
  // The walk tapers a bar to meet its children only if they touch it, and stacked ones do not.
  if (bars.is_stacked) plant.skeleton.table.last_taper *= width_ratio_;
  plant.palette.clear();
  for (int level = 0; bars.colors_by_level && level < depth_; ++level) {
    plant.palette.push_back(
        appearance_.palette.along(to_float(level) / to_float(std::max(depth_ - 1, 1))));
  }
  if (!bars.path.empty()) plant.palette.push_back(path_.color);
  return plant;
}

}  // namespace ramify
