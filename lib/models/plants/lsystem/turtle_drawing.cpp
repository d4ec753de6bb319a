#include "models/plants/lsystem/turtle_drawing.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "models/common/precise_math.hpp"
#include "models/plants/pipe_model.hpp"

namespace ramify {
namespace {

/// An extent or a width that is less counts as this, so that it can divide.
constexpr double min_measure = 1e-100;

bool is_wood(const TurtlePiece& trace) { return trace.piece.part == Part::wood; }

/// The longest side of the box around the origin and all that was drawn.
double extent_of(const TurtleDrawing& sketch) {
  glm::dvec3 low{0};
  glm::dvec3 high{0};
  const auto add = [&](const glm::dvec3& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  };
  for (const TurtlePiece& trace : sketch.traces) {
    add(trace.start);
    add(trace.start + glm::dvec3(y_axis(trace.piece.frame)) * trace.length);
  }
  for (const Corners& corners : sketch.polygons) std::ranges::for_each(corners, add);
  return std::max({high.x - low.x, high.y - low.y, high.z - low.z, min_measure});
}

/// Sets widths by the pipe model, with a tip's width 1. A rule such as F -> FF makes an internode
/// of many segments, so the narrowing from one fork to the next is spread along their length.
void set_pipe_widths(std::vector<TurtlePiece>& traces, double exponent) {
  const std::vector<int> tips = count_tips(traces, &TurtlePiece::piece);
  const auto width_for = [exponent](int count) { return precise::pow(count, 1 / exponent); };

  /// The part of an internode from the start of one segment up to the next fork or tip.
  struct Remainder {
    double length = 0;
    /// The tips of the largest child at that fork.
    int tips_beyond = 0;
  };
  std::vector<Remainder> remainders(traces.size());
  for (auto index = std::ssize(traces) - 1; index >= 0; --index) {
    if (!is_wood(traces[index])) continue;
    Remainder& own = remainders[index];
    own.length += traces[index].length;
    own.tips_beyond = std::max(own.tips_beyond, 1);
    const int parent = traces[index].piece.parent;
    if (parent == no_node) continue;
    if (tips[parent] == tips[index]) {
      remainders[parent] = own;
    } else {
      remainders[parent].tips_beyond = std::max(remainders[parent].tips_beyond, tips[index]);
    }
  }
  for (std::size_t index = 0; index < traces.size(); ++index) {
    if (!is_wood(traces[index])) continue;
    const int parent = traces[index].piece.parent;
    const bool starts_internode = parent == no_node || tips[parent] > tips[index];
    traces[index].width =
        starts_internode ? width_for(tips[index])
                         : glm::mix(width_for(remainders[index].tips_beyond), traces[parent].width,
                                    remainders[index].length / remainders[parent].length);
  }
}

struct WoodSurvey {
  double thickest = min_measure;
  double thinnest = 1 / min_measure;
  double mean_length = 0;
};

WoodSurvey survey_wood(const std::vector<TurtlePiece>& traces) {
  WoodSurvey wood;
  const auto count = static_cast<double>(std::ranges::count_if(traces, is_wood));
  for (const TurtlePiece& trace : traces) {
    if (!is_wood(trace)) continue;
    wood.thickest = std::max(wood.thickest, trace.width);
    wood.thinnest = std::min(wood.thinnest, trace.width);
    wood.mean_length += trace.length / count;
  }
  return wood;
}

/// In steps. Twigs stay slender beside their own length, and the trunk too slender to swallow them.
double fitting_radius(const WoodSurvey& wood, double extent) {
  const double twig = std::clamp(wood.mean_length / 12, extent / 1400, extent / 300);
  const double trunk = std::clamp(1.5 * wood.mean_length, extent / 150, extent / 70);
  return std::min(twig * (wood.thickest / wood.thinnest), trunk);
}

}  // namespace

void TurtleSizing::declare(Parameters& p) {
  p.number({"size",
            "The longest side of the box around it. The foliage's sizes follow it unless they are "
            "given."},
           size, {1e-3, 1e4, "m"});
  p.number({"step", "The length of one step. Without it, what gives the plant its size."}, step,
           positive_length);
  p.number({"radius", "Of the thickest segment. Without it, what suits their lengths."}, radius,
           positive_length);
  p.number({"pipe_exponent",
            "Unless the word sets widths, the radii of a segment's children, each to this power, "
            "sum to its own. At 0 all are equal."},
           pipe_exponent, {0, 10});
  p.require(pipe_exponent == 0 || pipe_exponent >= 1, "pipe_exponent", "must be 0, or at least 1");
  p.choice({"joints", "Whether limbs curve through them. Auto is smooth if it has any branch."},
           joints, {"auto", "smooth", "sharp"});
}

Skeleton skeleton_of(TurtleDrawing sketch, const TurtleSizing& settings, const std::string& path) {
  const double extent = extent_of(sketch);
  const double scale = settings.step ? *settings.step : settings.size / extent;
  if (extent * scale > any_coordinate.max) {
    throw InputError(
        fmt::format("{}.step: the plant would be {:.2g} m across, past the limit of {:g} m", path,
                    extent * scale, any_coordinate.max));
  }
  if (!sketch.has_widths && settings.pipe_exponent > 0) {
    set_pipe_widths(sketch.traces, settings.pipe_exponent);
  }
  const WoodSurvey wood = survey_wood(sketch.traces);
  const float radius = settings.radius.value_or(to_float(fitting_radius(wood, extent) * scale));

  SkeletonBuilder builder;
  // The builder drops a polygon without area, so its indices may differ from the traces'.
  std::vector<int> pieces(sketch.traces.size(), no_node);
  auto polygon = sketch.polygons.begin();
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const TurtlePiece& trace = sketch.traces[index];
    Piece piece = trace.piece;
    if (piece.parent != no_node) piece.parent = pieces[piece.parent];
    if (piece.part == Part::polygon) {
      std::vector<Vec3> corners(polygon->size());
      std::ranges::transform(*polygon++, corners.begin(),
                             [scale](const glm::dvec3& corner) { return Vec3(corner * scale); });
      builder.add_polygon(piece.parent, corners, piece.color);
      continue;
    }
    piece.start = trace.start * scale;
    if (is_wood(trace)) {
      piece.length = to_float(trace.length * scale);
      piece.radius = radius * to_float(trace.width / wood.thickest);
    } else if (sketch.is_flat) {
      piece.start.z += 2 * radius;
    }
    pieces[index] = builder.add(piece);
  }
  using Joints = TurtleSizing::Joints;
  const bool is_automatic = settings.joints == Joints::automatic;
  return std::move(builder).finish(is_automatic ? sketch.has_branches
                                                : settings.joints == Joints::smooth);
}

}  // namespace ramify
