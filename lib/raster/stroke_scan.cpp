// The inner loop for vectors: exact area coverage, with a pixel in each SIMD lane.
#include "raster/stroke_layer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/stroke_scan.cpp"
#include <hwy/foreach_target.h>

#include "raster/coverage-inl.hpp"
#include "raster/figure_scan-inl.hpp"
#include "raster/mote_scan-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Calls `shape.blend_lanes` over the blocks that a stroke may touch.
template <class Shape>
HWY_INLINE void scan_along(StrokeLayer& layer, const Stroke& stroke, const Shape& shape) {
  const Vec2 run{stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y};
  const PixelRect whole = stroke.bounds();
  const PixelRect bounds = intersection(whole, layer.pixels());
  if (bounds.empty()) return;
  const bool slants = whole.width() > 2 * block_side && std::abs(run.y) > 1;
  for (int top = bounds.top & -block_side; top < bounds.bottom; top += block_side) {
    int left = bounds.left;
    int right = bounds.right;
    if (slants) {
      const float reach = std::max(stroke.start_radius, stroke.end_radius) + 0.5F;
      const float y = to_float(top) - stroke.start.y;
      const float first = stroke.start.x + run.x * ramify::saturate((y - reach) / run.y);
      const float last =
          stroke.start.x + run.x * ramify::saturate((y + block_side + reach) / run.y);
      left = std::max(left, floor_to_int(std::min(first, last) - reach));
      right = std::min(right, floor_to_int(std::max(first, last) + reach) + 1);
    }
    scan_strip(layer, left, right, top, shape);
  }
}

/// One stroke, in coordinates that start at its own start, where floats are finest.
class Scanner {
 public:
  HWY_INLINE Scanner(const Stroke& stroke, const std::array<Vec2, 4>& corners)
      : stroke_(stroke),
        edges_{Edge(corners[0], corners[1]), Edge(corners[1], corners[2]),
               Edge(corners[2], corners[3]), Edge(corners[3], corners[0])},
        run_(stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y),
        progress_(run_ / (glm::dot(run_, run_) + 1e-20F)) {}

  HWY_INLINE void blend_lanes(const BlockLanes& lanes) const {
    const Floats x = lanes.x_from(stroke_.start.x);
    const Floats y = lanes.y_from(stroke_.start.y);
    const Floats t = saturate((x + 0.5F) * progress_.x + (y + 0.5F) * progress_.y);
    const Floats nearness = blend(Floats(stroke_.start.nearness), stroke_.end.nearness, t);
    const Mask shows = lanes.may_show(nearness);
    if (!any(shows)) return;
    const Floats share = lanes.cover(shows, nearness, coverage_at(x, y), stroke_.abuts);
    lanes.add(Vec3s(stroke_.color) * (share * blend(Floats(stroke_.start_shade), 1.0F, t)));
    lanes.report(stroke_, share, nearness, stroke_.color);
  }

 private:
  [[nodiscard]] HWY_INLINE Floats coverage_at(Floats x, Floats y) const {
    Floats coverage = abs((edges_[0].area_beside(x, y) + edges_[2].area_beside(x, y)) +
                          (edges_[1].area_beside(x, y) + edges_[3].area_beside(x, y)));
    if (stroke_.round_start) {
      coverage = max(coverage, disk_coverage(x + 0.5F, y + 0.5F, stroke_.start_radius));
    }
    if (stroke_.round_end) {
      coverage = max(coverage,
                     disk_coverage(x + (0.5F - run_.x), y + (0.5F - run_.y), stroke_.end_radius));
    }
    return min(coverage, 1.0F);
  }

  const Stroke& stroke_;
  std::array<Edge, 4> edges_;
  Vec2 run_;
  /// Its dot product with an offset is the share of the way along.
  Vec2 progress_;
};

}  // namespace

void scan_in_order(StrokeLayer& layer, std::span<const Stroke> strokes, const Figures& figures,
                   std::span<const std::uint64_t> order) {
  constexpr std::size_t lookahead = 8;
  PolygonAreas areas;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i + lookahead < order.size()) {
      __builtin_prefetch(&strokes[static_cast<std::uint32_t>(order[i + lookahead])]);
    }
    const Stroke& stroke = strokes[static_cast<std::uint32_t>(order[i])];
    if (stroke.figure == 0) {
      scan_along(layer, stroke, Scanner(stroke, stroke.corners()));
    } else if (figures.of(stroke).is_mote) {
      scan_along(layer, stroke, MoteScanner(stroke, figures.of(stroke)));
    } else {
      FigureScanner(layer, stroke, figures, areas).scan();
    }
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(scan_in_order);
void scan_strokes(StrokeLayer& layer, std::span<const Stroke> strokes, const Figures& figures,
                  std::span<const std::uint64_t> order) {
  HWY_DYNAMIC_DISPATCH(scan_in_order)(layer, strokes, figures, order);
}

}  // namespace ramify
#endif
