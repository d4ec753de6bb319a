// The inner loop for disks and polygons.

// Highway compiles this header once for each target.
#if defined(RAMIFY_RASTER_SHAPE_SCAN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_SHAPE_SCAN_INL
#undef RAMIFY_RASTER_SHAPE_SCAN_INL
#else
#define RAMIFY_RASTER_SHAPE_SCAN_INL
#endif

#include "raster/blended/coverage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Like disk_coverage, but exact in area however small: a tiny disk counts as a square.
HWY_INLINE Floats dot_coverage(Floats x, Floats y, float radius) {
  constexpr float min_round_radius = 0.8F;
  if (radius >= min_round_radius) return disk_coverage(x, y, radius);
  const float half_side = radius * (std::sqrt(pi) / 2);
  const auto overlap = [half_side](Floats offset) HWY_ATTR {
    return max(min(offset + 0.5F, half_side) - max(offset - 0.5F, -half_side), 0.0F);
  };
  return overlap(x) * overlap(y);
}

/// A polygon's area in each pixel of some blocks. An edge is worked out only in the blocks that it
/// passes through, and its height is carried on to those at its right. The sums are of whole
/// numbers, so their order, which depends on the band, cannot matter.
class PolygonAreas {
 public:
  HWY_INLINE void measure(std::span<const Vec2> corners, const PixelRect& bounds) {
    area_ = {bounds.left & -block_side, bounds.top & -block_side, bounds.right, bounds.bottom};
    columns_ = (area_.width() + block_side - 1) / block_side;
    blocks_.assign(index_of(area_.left, area_.bottom + block_side - 1), {});
    Vec2 from = corners.back();
    for (const Vec2& to : corners) {
      if (from.y != to.y) add(from, to);
      from = to;
    }
    for (auto row = blocks_.begin(); row != blocks_.end(); row += columns_) {
      Sums carried{};
      for (Block& block : std::span(row, columns_)) {
        for (int first = 0; first < StrokeBlock::area; first += lane_count) {
          store(load(&carried[first]) + load(&block.carry[first]), &carried[first]);
          store(load(&carried[first]) + load(&block.own[first]), &block.own[first]);
        }
      }
    }
  }

  [[nodiscard]] HWY_INLINE Floats coverage_of(const BlockLanes& lanes) const {
    const Ints sum = load(&blocks_[index_of(lanes.left, lanes.top)].own[lanes.first]);
    return min(abs(to_floats(sum)) * (1 / whole_pixel), 1.0F);
  }

 private:
  static constexpr float whole_pixel = 1 << 22;
  using Sums = std::array<std::uint32_t, StrokeBlock::area>;
  struct Block {
    Sums own;
    Sums carry;
  };

  [[nodiscard]] HWY_INLINE int index_of(int x, int y) const {
    return (y - area_.top) / block_side * columns_ + (x - area_.left) / block_side;
  }

  HWY_INLINE void add(Vec2 from, Vec2 to) {
    const int top = std::max(floor_to_int(std::min(from.y, to.y)) & -block_side, area_.top);
    const int bottom = std::min(ceil_to_int(std::max(from.y, to.y)), area_.bottom);
    if (top >= bottom) return;
    const Edge edge(from, to);
    const int first_left = std::max(floor_to_int(std::min(from.x, to.x)) & -block_side, area_.left);
    const int right = ceil_to_int(std::max(from.x, to.x));
    for (int strip = top; strip < bottom; strip += block_side) {
      for (int left = first_left; left < area_.right; left += block_side) {
        Block& block = blocks_[index_of(left, strip)];
        const bool is_past = left >= right;
        for (int first = 0; first < StrokeBlock::area; first += lane_count) {
          const Floats x = load(&block_x[first]) + to_float(left);
          const Floats y = load(&block_y[first]) + to_float(strip);
          const Floats area = is_past ? clamp(to.y, y, y + 1.0F) - clamp(from.y, y, y + 1.0F)
                                      : edge.area_beside(x, y);
          std::uint32_t* sums = &(is_past ? block.carry : block.own)[first];
          store(load(sums) + truncate(area * whole_pixel), sums);
        }
        if (is_past) break;
      }
    }
  }

  PixelRect area_;
  int columns_ = 0;
  std::vector<Block> blocks_;
};

class ShapeScanner {
 public:
  /// `areas` is room to work in.
  HWY_INLINE ShapeScanner(StrokeLayer& layer, const Stroke& stroke,
                          const ScreenShapes& screen_shapes, PolygonAreas& areas)
      : layer_(layer),
        stroke_(stroke),
        screen_shape_(screen_shapes.of(stroke)),
        corners_(screen_shapes.corners_of(screen_shape_)),
        areas_(areas) {}

  HWY_INLINE void scan() {
    const PixelRect bounds = intersection(stroke_.bounds(), layer_.pixels());
    if (bounds.empty()) return;
    if (!corners_.empty()) areas_.measure(corners_, bounds);
    for (int top = bounds.top & -block_side; top < bounds.bottom; top += block_side) {
      scan_around_hole(bounds, top);
    }
  }

  HWY_INLINE void blend_lanes(const BlockLanes& lanes) const {
    const Floats inverse_depth = clamp(value_of(screen_shape_.inverse_depth, lanes),
                                       stroke_.start.inverse_depth, stroke_.end.inverse_depth);
    const Mask shows = lanes.may_show(inverse_depth);
    if (!any(shows)) return;
    const Floats share = lanes.cover(shows, inverse_depth,
                                     coverage_of(lanes) * screen_shape_.opacity, stroke_.abuts);
    Vec3s color = stroke_.color;
    if (const std::optional<Gradient>& gradient = stroke_.material->gradient) {
      const Vec3s root = blend(glm::sqrt(stroke_.color), Vec3s(glm::sqrt(gradient->color)),
                               ease(saturate(value_of(screen_shape_.fade, lanes))));
      color = root * root;
    }
    lanes.add(color * share);
    lanes.report(stroke_, share, inverse_depth, color);
  }

 private:
  static HWY_INLINE Floats value_of(const Ramp& ramp, const BlockLanes& lanes) {
    return ramp.value + (lanes.x_from(ramp.origin.x) + 0.5F) * ramp.slope.x +
           (lanes.y_from(ramp.origin.y) + 0.5F) * ramp.slope.y;
  }

  [[nodiscard]] HWY_INLINE Floats coverage_of(const BlockLanes& lanes) const {
    if (!corners_.empty()) return areas_.coverage_of(lanes);
    const Floats x = lanes.x_from(screen_shape_.inverse_depth.origin.x) + 0.5F;
    const Floats y = lanes.y_from(screen_shape_.inverse_depth.origin.y) + 0.5F;
    return max(
        dot_coverage(x, y, screen_shape_.radius) - dot_coverage(x, y, screen_shape_.hole_radius),
        0.0F);
  }

  HWY_INLINE void scan_around_hole(const PixelRect& bounds, int top) const {
    const Vec2 center = screen_shape_.inverse_depth.origin;
    const float rise = std::abs(to_float(top) + block_side / 2.0F - center.y) + block_side;
    const float hole = std::sqrt(
        std::max(ramify::square(0.999F * screen_shape_.hole_radius) - ramify::square(rise), 0.0F));
    const int hole_left = (ceil_to_int(center.x - hole) + block_side) & -block_side;
    const int hole_right = (floor_to_int(center.x + hole) - 1) & -block_side;
    if (hole_left >= hole_right) return scan_strip(layer_, bounds.left, bounds.right, top, *this);
    if (hole_left > bounds.left) {
      scan_strip(layer_, bounds.left, std::min(hole_left, bounds.right), top, *this);
    }
    scan_strip(layer_, std::max(hole_right, bounds.left), bounds.right, top, *this);
  }

  StrokeLayer& layer_;
  const Stroke& stroke_;
  const ScreenShape& screen_shape_;
  std::span<const Vec2> corners_;
  PolygonAreas& areas_;
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
