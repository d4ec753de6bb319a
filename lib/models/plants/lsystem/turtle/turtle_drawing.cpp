#include "models/plants/lsystem/turtle/turtle_drawing.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/common/precise_math.hpp"
#include "models/plants/tip_counts.hpp"

namespace ramify {
namespace {

/// Extents and widths are raised to at least this, so that they are safe to divide by.
constexpr double min_measure = 1e-100;

bool is_wood(const TurtlePiece& drawn) { return drawn.piece.part == Part::wood; }

/// Returns the longest side of the bounding box of the origin and everything that was drawn.
double extent_of(const TurtleDrawing& drawing) {
  glm::dvec3 low{0};
  glm::dvec3 high{0};
  const auto add = [&](const glm::dvec3& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  };
  for (const TurtlePiece& drawn : drawing.pieces) {
    add(drawn.start);
    add(drawn.start + glm::dvec3(y_axis(drawn.piece.frame)) * drawn.length);
  }
  for (const Corners& corners : drawing.polygons) std::ranges::for_each(corners, add);
  return std::max({high.x - low.x, high.y - low.y, high.z - low.z, min_measure});
}

/// Sets widths by the pipe model, with a tip's width 1. A rule such as F -> FF makes an internode
/// of many segments, so the narrowing from one fork to the next is spread along their length.
void set_pipe_widths(std::vector<TurtlePiece>& pieces, double exponent) {
  const std::vector<int> tips = count_tips(pieces, &TurtlePiece::piece);
  const auto width_for = [exponent](int count) { return precise::pow(count, 1 / exponent); };

  /// The part of an internode from the start of one segment up to the next fork or tip.
  struct Remainder {
    double length = 0;
    /// The number of tips of the largest child at that fork.
    int tips_beyond = 0;
  };
  std::vector<Remainder> remainders(pieces.size());
  for (auto index = std::ssize(pieces) - 1; index >= 0; --index) {
    if (!is_wood(pieces[index])) continue;
    Remainder& own = remainders[index];
    own.length += pieces[index].length;
    own.tips_beyond = std::max(own.tips_beyond, 1);
    const int parent = pieces[index].piece.parent;
    if (parent == no_node) continue;
    if (tips[parent] == tips[index]) {
      remainders[parent] = own;
    } else {
      remainders[parent].tips_beyond = std::max(remainders[parent].tips_beyond, tips[index]);
    }
  }
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (!is_wood(pieces[index])) continue;
    const int parent = pieces[index].piece.parent;
    const bool starts_internode = parent == no_node || tips[parent] > tips[index];
    pieces[index].width =
        starts_internode ? width_for(tips[index])
                         : glm::mix(width_for(remainders[index].tips_beyond), pieces[parent].width,
                                    remainders[index].length / remainders[parent].length);
  }
}

struct WoodStatistics {
  double thickest = min_measure;
  double thinnest = 1 / min_measure;
  double mean_length = 0;
};

WoodStatistics measure_turtle_wood(const std::vector<TurtlePiece>& pieces) {
  WoodStatistics wood;
  const auto count = static_cast<double>(std::ranges::count_if(pieces, is_wood));
  for (const TurtlePiece& drawn : pieces) {
    if (!is_wood(drawn)) continue;
    wood.thickest = std::max(wood.thickest, drawn.width);
    wood.thinnest = std::min(wood.thinnest, drawn.width);
    wood.mean_length += drawn.length / count;
  }
  return wood;
}

/// Returns the default radius of the thickest segment, in steps. It keeps twigs slender relative to
/// their length, and the trunk thin enough not to hide them.
double fitting_radius(const WoodStatistics& wood, double extent) {
  // Each radius follows the mean segment length, within limits that are fractions of the extent.
  constexpr double twig_length_in_radii = 12;
  constexpr double extent_in_thinnest_twigs = 1400;
  constexpr double extent_in_thickest_twigs = 300;
  const double twig =
      std::clamp(wood.mean_length / twig_length_in_radii, extent / extent_in_thinnest_twigs,
                 extent / extent_in_thickest_twigs);
  constexpr double trunk_radius_in_lengths = 1.5;
  constexpr double extent_in_thinnest_trunks = 150;
  constexpr double extent_in_thickest_trunks = 70;
  const double trunk =
      std::clamp(trunk_radius_in_lengths * wood.mean_length, extent / extent_in_thinnest_trunks,
                 extent / extent_in_thickest_trunks);
  return std::min(twig * (wood.thickest / wood.thinnest), trunk);
}

}  // namespace

void TurtleSizing::declare(Parameters& p) {
  p.number({"size",
            "The longest side of the plant's bounding box; the plant is scaled to fit it unless "
            "step is given. The default sizes of the foliage are in proportion to it."},
           size, {1e-3, 1e4, "m"});
  p.number({"step",
            "The length of one forward step, such as F or F(1). Without it, the step is whatever "
            "scales the plant to size."},
           step, positive_length);
  p.number({"radius",
            "The radius of the thickest segment; the others keep their proportions to it. Without "
            "it, a radius that suits the lengths of the segments, at most a seventieth of the "
            "plant's extent."},
           radius, positive_length);
  p.number(
      {"pipe_exponent",
       "Sets the radii unless the rules set widths: raised to this power, the radii of a segment's "
       "children sum to its own. Higher values give thicker twigs, and at 0 all radii are equal."},
      pipe_exponent, {0, 10});
  p.require(pipe_exponent == 0 || pipe_exponent >= 1, "pipe_exponent", "must be 0, or at least 1");
  p.choice({"joints",
            "Whether limbs curve through the joints between their segments (smooth) or have "
            "corners there (sharp); a bend of more than about 63 degrees is always a corner. Auto "
            "is smooth if the plant has any branch."},
           joints, {"auto", "smooth", "sharp"});
}

Skeleton skeleton_of(TurtleDrawing drawing, const TurtleSizing& settings, const std::string& path) {
  const double extent = extent_of(drawing);
  const double scale = settings.step ? *settings.step : settings.size / extent;
  if (extent * scale > any_coordinate.max) {
    throw InputError::about(
        fmt::format("{}.step", path),
        fmt::format("the plant would be {:.2g} m across, past the limit of {:g} m", extent * scale,
                    any_coordinate.max));
  }
  if (!drawing.has_widths && settings.pipe_exponent > 0) {
    set_pipe_widths(drawing.pieces, settings.pipe_exponent);
  }
  const WoodStatistics wood = measure_turtle_wood(drawing.pieces);
  const float radius = settings.radius.value_or(to_float(fitting_radius(wood, extent) * scale));

  SkeletonBuilder builder;
  // The builder drops a degenerate polygon, so its indices may differ from the drawing's.
  std::vector<int> builder_indices(drawing.pieces.size(), no_node);
  auto polygon = drawing.polygons.begin();
  for (std::size_t index = 0; index < builder_indices.size(); ++index) {
    const TurtlePiece& drawn = drawing.pieces[index];
    Piece piece = drawn.piece;
    if (piece.parent != no_node) piece.parent = builder_indices[piece.parent];
    if (piece.part == Part::polygon) {
      std::vector<Vec3> corners(polygon->size());
      std::ranges::transform(*polygon++, corners.begin(),
                             [scale](const glm::dvec3& corner) { return Vec3(corner * scale); });
      builder.add_polygon(piece.parent, corners, piece.color);
      continue;
    }
    piece.start = drawn.start * scale;
    if (is_wood(drawn)) {
      piece.length = to_float(drawn.length * scale);
      piece.radius = radius * to_float(drawn.width / wood.thickest);
    } else if (drawing.is_flat) {
      piece.start.z += 2 * radius;
    }
    builder_indices[index] = builder.add(piece);
  }
  using Joints = TurtleSizing::Joints;
  const bool is_automatic = settings.joints == Joints::automatic;
  return std::move(builder).finish(is_automatic ? drawing.has_branches
                                                : settings.joints == Joints::smooth);
}

}  // namespace ramify
