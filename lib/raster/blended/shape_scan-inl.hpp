// Blends disks, rings and polygons into a StrokeLayer by their area in each pixel, with one pixel
// in each SIMD lane. It is part of the kernel in stroke_scan.cpp. Pixels are processed in small
// square blocks (StrokeBlock), within one band (a rectangle of the image).

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_RASTER_SHAPE_SCAN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_SHAPE_SCAN_INL
#undef RAMIFY_RASTER_SHAPE_SCAN_INL
#else
#define RAMIFY_RASTER_SHAPE_SCAN_INL
#endif

#include "raster/blended/coverage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Returns a disk's coverage of the pixels whose centres are at (x, y) from the disk's centre. A
/// disk under `min_round_radius` pixels is treated as a square of equal area, which keeps its total
/// coverage exact.
HWY_INLINE Floats small_disk_coverage(Floats x, Floats y, float radius) {
  constexpr float min_round_radius = 0.8F;
  if (radius >= min_round_radius) return disk_coverage(x, y, radius);
  const float half_side = radius * (std::sqrt(pi) / 2);
  const auto overlap = [half_side](Floats offset) HWY_ATTR {
    return max(min(offset + 0.5F, half_side) - max(offset - 0.5F, -half_side), 0.0F);
  };
  return overlap(x) * overlap(y);
}

/// Computes a polygon's area in each pixel. An edge is evaluated only in the blocks that its bounds
/// overlap, and its height is carried to the blocks on their right by a prefix sum. The sums are in
/// fixed point, so their order, which depends on the band, cannot change the result.
class PolygonAreas {
 public:
  /// Computes the areas of the pixels in `bounds`. The corners are in image coordinates.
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
          store(load(&carried[first]) + load(&block.areas[first]), &block.areas[first]);
        }
      }
    }
  }

  /// Returns the coverage, from 0 to 1, of pixels that the last `measure` included.
  [[nodiscard]] HWY_INLINE Floats coverage_of(const BlockLanes& lanes) const {
    const Ints sum = load(&blocks_[index_of(lanes.left, lanes.top)].areas[lanes.first]);
    return min(abs(to_floats(sum)) * (1 / whole_pixel), 1.0F);
  }

 private:
  /// The area of one pixel in fixed point.
  static constexpr float whole_pixel = 1 << 22;
  using Sums = std::array<std::uint32_t, StrokeBlock::area>;
  struct Block {
    /// The signed area in each pixel. It includes the carries once `measure` has returned.
    Sums areas;
    /// The signed area to add to this block and to every block on its right.
    Sums carry;
  };

  [[nodiscard]] HWY_INLINE int index_of(int x, int y) const {
    return (y - area_.top) / block_side * columns_ + (x - area_.left) / block_side;
  }

  /// Accumulates one edge.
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
                                      : edge.area_to_right(x, y);
          std::uint32_t* sums = &(is_past ? block.carry : block.areas)[first];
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

/// Blends one disk or polygon into a layer.
class ShapeScanner {
 public:
  /// `stroke` stands for the shape in the depth sort, and holds its bounds, colour and material
  /// (see screen_shape.hpp). `areas` is scratch space, reused from shape to shape.
  HWY_INLINE ShapeScanner(StrokeLayer& layer, const Stroke& stroke,
                          const ScreenShapes& screen_shapes, PolygonAreas& areas)
      : layer_(layer),
        stroke_(stroke),
        screen_shape_(screen_shapes.of(stroke)),
        corners_(screen_shapes.corners_of(screen_shape_)),
        areas_(areas) {}

  /// Blends the whole shape.
  HWY_INLINE void scan() {
    const PixelRect bounds = intersection(stroke_.bounds(), layer_.pixels());
    if (bounds.empty()) return;
    if (!corners_.empty()) areas_.measure(corners_, bounds);
    for (int top = bounds.top & -block_side; top < bounds.bottom; top += block_side) {
      scan_around_hole(bounds, top);
    }
  }

  /// Blends the shape into one SIMD vector of pixels. `scan_strip` (coverage-inl.hpp) calls this.
  HWY_INLINE void blend_lanes(const BlockLanes& lanes) const {
    const Floats inverse_depth = clamp(value_of(screen_shape_.inverse_depth, lanes),
                                       stroke_.start.inverse_depth, stroke_.end.inverse_depth);
    const Mask shows = lanes.may_show(inverse_depth);
    if (!any(shows)) return;
    const Floats weight = lanes.composite(
        shows, inverse_depth, coverage_of(lanes) * screen_shape_.opacity, stroke_.abuts);
    Vec3s color = stroke_.color;
    if (const std::optional<Gradient>& gradient = stroke_.material->gradient) {
      // Interpolating the square roots of the colours makes the gradient look even.
      const Vec3s root = blend(glm::sqrt(stroke_.color), Vec3s(glm::sqrt(gradient->color)),
                               smoothstep01(saturate(value_of(screen_shape_.fade, lanes))));
      color = root * root;
    }
    lanes.add(stroke_, color, weight, inverse_depth);
  }

 private:
  /// Evaluates a ramp at the pixels' centres.
  static HWY_INLINE Floats value_of(const Ramp& ramp, const BlockLanes& lanes) {
    return ramp.value + (lanes.x_from(ramp.origin.x) + 0.5F) * ramp.slope.x +
           (lanes.y_from(ramp.origin.y) + 0.5F) * ramp.slope.y;
  }

  [[nodiscard]] HWY_INLINE Floats coverage_of(const BlockLanes& lanes) const {
    if (!corners_.empty()) return areas_.coverage_of(lanes);
    const Floats x = lanes.x_from(screen_shape_.inverse_depth.origin.x) + 0.5F;
    const Floats y = lanes.y_from(screen_shape_.inverse_depth.origin.y) + 0.5F;
    return max(small_disk_coverage(x, y, screen_shape_.radius) -
                   small_disk_coverage(x, y, screen_shape_.hole_radius),
               0.0F);
  }

  /// Blends the row of blocks at `top`, skipping those that are wholly inside a ring's hole.
  HWY_INLINE void scan_around_hole(const PixelRect& bounds, int top) const {
    // The hole is taken to be slightly smaller, so that rounding cannot skip a covered pixel.
    constexpr float safe_hole_fraction = 0.999F;
    const Vec2 center = screen_shape_.inverse_depth.origin;
    const float rise = std::abs(to_float(top) + block_side / 2.0F - center.y) + block_side;
    const float hole = std::sqrt(std::max(
        ramify::square(safe_hole_fraction * screen_shape_.hole_radius) - ramify::square(rise),
        0.0F));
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
