#include "models/flat/replacement.hpp"

#include "models/common/budget.hpp"

namespace ramify {
namespace {

constexpr Budget line_budget{max_marks, "lines"};
/// A filled curve has a lower budget, because every band of the image reads all of its corners.
constexpr Budget filled_budget{1'000'000, "lines around the fill"};
constexpr Count point_count{2, 256};
constexpr Range generator_range{-100, 100};
/// The maximum ratio of a generator's longest segment to the distance between its ends.
constexpr float max_growth = 1e3F;

/// Returns 1 / `a`. Points are treated as complex numbers here, so a product rotates and scales.
Vec2 reciprocal(Vec2 a) { return Vec2{a.x, -a.y} / glm::dot(a, a); }

void declare_polyline(Parameters& p, Label label, Polyline& points, Range range) {
  p.values(label, points, point_count,
           [range](Parameters& item, Vec2& point) { item.pair(list_item, point, range); });
}

float longest_line_of(const Polyline& points) {
  float longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    longest = std::max(longest, glm::distance(points[i - 1], points[i]));
  }
  return longest;
}

}  // namespace

/// Replaces lines recursively, and appends the final ones to a Drawing.
class Replacement::LineGenerator {
 public:
  /// A line that is still to be replaced.
  struct Side {
    Vec2 from{};
    Vec2 to{};
    int steps_left = 0;
    bool flipped = false;
    /// How deeply the line is nested in branches; 0 on the main curve.
    int branching = 0;
    /// The interval of the whole curve, within 0 to 1, that the line stands for.
    float first = 0;
    float last = 1;
    float width = 0;
    RandomKey key{};
  };

  LineGenerator(const Replacement& model, Drawing& drawing) : model_(model), drawing_(drawing) {}

  /// Replaces each segment of a polyline. The segments divide the interval of `whole` among them,
  /// and inherit its other fields.
  void replace_all(const Polyline& points, const Side& whole) {
    const auto count = static_cast<int>(points.size()) - 1;
    for (int index = 0; index < count; ++index) {
      Side side = whole;
      side.from = points[index];
      side.to = points[index + 1];
      side.first = blend(whole.first, whole.last, to_float(index) / to_float(count));
      side.last = blend(whole.first, whole.last, to_float(index + 1) / to_float(count));
      side.key = whole.key.child(index);
      if (model_.flip_ == Flip::alternate) side.flipped = index % 2 == 1;
      if (model_.flip_ == Flip::random) side.flipped = side.key.named("flip").uniform() < 0.5F;
      replace(side);
    }
  }

 private:
  void replace(const Side& side) {
    if (side.steps_left == 0) return draw(side);
    const Polyline& generator = model_.polyline_;
    const Polyline jittered = perturbed(generator, side.key.named("polyline"));
    // The copy is fitted to the line by its ends, so a perturbation that joins them is discarded.
    const Vec2 span = jittered.back() - jittered.front();
    const bool has_span = glm::length(span) * max_growth > longest_line_of(jittered);
    const Polyline& copy = has_span ? jittered : generator;
    const Vec2 to_unit = reciprocal(copy.back() - copy.front());
    const auto placed = [&](Polyline points) {
      for (Vec2& point : points) {
        const Vec2 unit = complex_product(point - copy.front(), to_unit);
        point = side.from +
                complex_product({unit.x, side.flipped ? -unit.y : unit.y}, side.to - side.from);
      }
      return points;
    };

    Side inner = side;
    --inner.steps_left;
    ++inner.branching;
    inner.width *= model_.branch_width_;
    for (int index = 0; const Polyline& source : model_.branches_) {
      inner.key = side.key.named("branches").child(index++);
      Polyline branch = perturbed(source, inner.key);
      // A branch that starts on a corner of the polyline moves with that corner.
      const auto corner = std::ranges::find(generator, source.front());
      const Vec2 shift =
          corner == generator.end() ? Vec2{0} : copy[corner - generator.begin()] - *corner;
      for (Vec2& point : branch) point += shift;
      replace_all(placed(branch), inner);
    }

    inner = side;
    --inner.steps_left;
    Polyline points = placed(copy);
    points.back() = side.to;
    replace_all(points, inner);
  }

  /// Returns `points` with the length and the direction of each segment changed at random.
  [[nodiscard]] Polyline perturbed(const Polyline& points, RandomKey key) const {
    if (model_.length_sd_ == 0 && model_.angle_sd_ == 0) return points;
    // A segment is never shortened to less than this fraction, and so is never reversed.
    constexpr float min_length_factor = 0.05F;
    Polyline result = points;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const RandomKey own = key.named("shake").child(static_cast<int>(i));
      const float stretch =
          std::max(1 + model_.length_sd_ * own.child(0).normal(), min_length_factor);
      const Vec2 rotation = on_circle(model_.angle_sd_ * own.child(1).normal() / 360);
      result[i] = result[i - 1] + complex_product(points[i] - points[i - 1], rotation) * stretch;
    }
    return result;
  }

  void draw(const Side& side) {
    // Random changes can compound into a line so long that its squared length would overflow.
    constexpr float max_drawn_coordinate = 1e12F;
    if (!(std::abs(side.to.x) + std::abs(side.to.y) < max_drawn_coordinate)) return;
    if (!(std::abs(side.from.x) + std::abs(side.from.y) < max_drawn_coordinate)) return;
    if (model_.fill_ && side.branching == 0) {
      if (drawing_.corners.empty()) drawing_.corners.push_back(side.from);
      drawing_.corners.push_back(side.to);
    }
    const float amount = model_.color_by_ == ColorBy::distance
                             ? (side.first + side.last) / 2
                             : to_float(side.branching) / to_float(std::max(model_.depth_, 1));
    if (side.width == 0) return;
    drawing_.marks.emplace_back(
        Line{side.from, side.to, side.width, model_.palette_.along(amount)});
  }

  const Replacement& model_;
  Drawing& drawing_;
};

void Replacement::load_preset() {
  constexpr float third = 1 / 3.0F;
  constexpr float peak = std::numbers::sqrt3_v<float> / 6;
  branches_.clear();
  switch (rule_) {
    case Rule::koch:
      polyline_ = {{0, 0}, {third, 0}, {0.5F, peak}, {2 * third, 0}, {1, 0}};
      break;
    case Rule::square:
      polyline_ = {{0, 0}, {third, 0}, {third, third}, {2 * third, third}, {2 * third, 0}, {1, 0}};
      break;
    case Rule::twig:
      polyline_ = {{0, 0}, {third, 0}, {2 * third, 0}, {1, 0}};
      branches_ = {{{third, 0}, {third + peak, third / 2}},
                   {{2 * third, 0}, {2 * third + peak, -third / 2}}};
      break;
    case Rule::levy:
      polyline_ = {{0, 0}, {0.5F, 0.5F}, {1, 0}};
      break;
    case Rule::minkowski:
      polyline_ = {{0, 0}, {1, 0}, {1, 1}, {2, 1}, {2, 0}, {2, -1}, {3, -1}, {3, 0}, {4, 0}};
      break;
  }
}

double Replacement::count_lines(int depth) const {
  auto each = static_cast<double>(std::ssize(polyline_) - 1);
  for (const Polyline& branch : branches_) each += static_cast<double>(std::ssize(branch) - 1);
  auto count = static_cast<double>(std::ssize(start_) - 1);
  for (int step = 0; step < depth; ++step) count *= each;
  return count;
}

void Replacement::declare_drawing(Parameters& p) {
  p.choice({"rule",
            "A preset polyline to replace each line with: that of the Koch, Lévy or Minkowski "
            "curve, a square bump (`square`), or a straight line with two side branches (`twig`)."},
           rule_, {"koch", "square", "twig", "levy", "minkowski"});
  load_preset();
  Polyline own;
  declare_polyline(
      p,
      {"polyline",
       "The [x, y] points of the polyline that replaces each line, scaled and rotated so that its "
       "ends meet the line's ends. If omitted, the polyline of `rule` is used."},
      own, generator_range);
  if (own.size() >= 2) {
    const float span = glm::distance(own.front(), own.back());
    p.require(span > 1e-6F && span * max_growth > longest_line_of(own), "polyline",
              "must not end where it starts");
    polyline_ = own;
    branches_.clear();
  }
  p.values(
      {"branches",
       "Extra polylines, in the same coordinates as the main polyline, that are added to every "
       "copy of it and then replaced in the same way. If omitted, only the `twig` rule has any."},
      branches_, {0, 16}, [](Parameters& item, Polyline& branch) {
        declare_polyline(item, list_item, branch, generator_range);
      });
  declare_polyline(
      p,
      {"start",
       "The [x, y] points of the initial polyline, at depth 0. Each replacement puts its positive "
       "y to the left of the line's direction, so a clockwise outline grows outward."},
      start_, any_coordinate);
  p.integer({"depth",
             "The number of times that every line is replaced. Each step multiplies the number of "
             "lines by the number of segments in the polyline and its branches."},
            depth_, {0, 100});
  p.choice({"flip",
            "Which replacements are mirrored to the other side of their line: none, those on every "
            "second segment (`alternate`), or half of them at random."},
           flip_, {"none", "alternate", "random"});
  p.number({"length_sd",
            "The standard deviation of a random change to the length of each segment of each "
            "replacement, as a fraction of that length."},
           length_sd_, {0, 0.5});
  p.number({"angle_sd",
            "The standard deviation of a random change to the direction of each segment of each "
            "replacement."},
           angle_sd_, {0, 45, "degrees"});
  p.number({"line_width",
            "The width of the lines; 0 draws only the fill. If omitted, it is chosen to suit the "
            "length of the final segments."},
           line_width_, any_length);
  p.number({"branch_width",
            "The ratio of a branch's line width to that of the line that it grows from."},
           branch_width_, {0.1, 1});
  palette_.declare(
      p, "The colours that the lines blend through, in the order that `color_by` chooses.");
  p.choice({"color_by",
            "How lines blend through the palette: `distance` goes from the start of the curve to "
            "its end, and `branching` from the main curve out to the most deeply nested branches."},
           color_by_, {"distance", "branching"});
  p.color({"fill",
           "The colour of the area inside the main curve, which is closed by a straight line "
           "between its ends. If omitted, the curve is not filled."},
          fill_);
  require_within(p, fill_ ? filled_budget : line_budget, "depth", depth_,
                 [this](int depth) { return count_lines(depth); });
}

Drawing Replacement::make_drawing(const ModelContext& context) const {
  const float size = longest_line_of(start_);
  const float shrink =
      longest_line_of(polyline_) / glm::distance(polyline_.front(), polyline_.back());
  const float last_length = size * portable::pow(std::min(shrink, 1.0F), to_float(depth_));
  // The default width is a third of a final segment's length, but between 1/700 and 1/150 of
  // the longest initial line. Branches are thinner than their parents, so with branches it is
  // wider.
  constexpr float max_widths_per_line = 700;
  constexpr float min_widths_per_line = 150;
  constexpr float branch_width_bias = 0.3F;
  const float width = line_width_.value_or(
      std::clamp(last_length / 3, size / max_widths_per_line, size / min_widths_per_line) *
      (branches_.empty() ? 1 : 1 / square(branch_width_ / 2 + branch_width_bias)));

  Drawing drawing;
  drawing.marks.reserve(static_cast<std::size_t>(count_lines(depth_)) + 1);
  if (fill_) drawing.marks.emplace_back(Patch{.color = *fill_});
  LineGenerator(*this, drawing)
      .replace_all(start_, {.steps_left = depth_, .width = width, .key = context.key});
  if (fill_)
    std::get<Patch>(drawing.marks[0]).corner_count = static_cast<int>(drawing.corners.size());
  return drawing;
}

}  // namespace ramify
