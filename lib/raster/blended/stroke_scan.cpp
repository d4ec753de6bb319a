// The SIMD kernel that blends sorted strokes by exact area coverage, with one pixel in each lane.
#include <utility>

#include "raster/blended/stroke_layer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/blended/stroke_scan.cpp"
#include <hwy/foreach_target.h>

#include "raster/blended/coverage-inl.hpp"
#include "raster/blended/shape_scan-inl.hpp"
#include "raster/blended/sprite_scan-inl.hpp"
#include "raster/blended/trapezoids-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Calls `visit(left, right, top)` for each row of blocks in `bounds`, with the range of pixels in
/// that row that the stroke may touch.
template <class Visit>
HWY_INLINE void for_each_strip(const Stroke& stroke, const PixelRect& bounds, const Visit& visit) {
  if (bounds.empty()) return;
  const Vec2 run{stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y};
  const bool slants = stroke.bounds().width() > 2 * block_side && std::abs(run.y) > 1;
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
    visit(left, right, top);
  }
}

/// Blends vectors a batch at a time. Most are so small that a loop over one vector's blocks would
/// be dominated by mispredicted branches and dependency stalls. So the blocks of many vectors are
/// listed first, and each step of the work is one short loop over that list.
class StrokeBatch {
 public:
  explicit StrokeBatch(StrokeLayer& layer) : layer_(layer) {}

  HWY_INLINE void add(const Stroke& stroke) {
    shapes_.add(stroke);
    if (shapes_.count() == Trapezoids::capacity) finish();
  }

  void finish() {
    shapes_.set_up(layer_.pixels());
    for (int slot = 0; slot < shapes_.count(); ++slot) list_blocks(slot);
    blend_listed();
    shapes_.clear();
  }

 private:
  static constexpr int max_listed = 96;
  /// A small stroke writes four entries before the length of the list is checked.
  static constexpr int list_capacity = max_listed + 4;
  /// A block that a stroke may touch: the stroke's slot in the batch, and the block's corner.
  struct ListedBlock {
    int slot;
    int left;
    int top;
  };

  HWY_INLINE void list_blocks(int slot) {
    const PixelRect bounds = shapes_.bounds(slot);
    if (bounds.empty()) return;
    const int left = bounds.left & -block_side;
    const int top = bounds.top & -block_side;
    if (std::max(bounds.right - left, bounds.bottom - top) > 2 * block_side) {
      return for_each_strip(shapes_.stroke(slot), bounds,
                            [&](int from, int to, int strip) HWY_ATTR {
                              for (from &= -block_side; from < to; from += block_side) {
                                listed_[listed_count_++] = {slot, from, strip};
                                if (listed_count_ >= max_listed) blend_listed();
                              }
                            });
    }
    // The stroke fits in 2 by 2 blocks. List the ones that it needs without branching.
    const int is_wide = bounds.right - left > block_side ? 1 : 0;
    const int is_tall = bounds.bottom - top > block_side ? 1 : 0;
    ListedBlock* next = &listed_[listed_count_];
    next[0] = {slot, left, top};
    next[1] = {slot, left + block_side, top};
    next[1 + is_wide] = {slot, left, top + block_side};
    next[3] = {slot, left + block_side, top + block_side};
    listed_count_ += (1 + is_wide) << is_tall;
    if (listed_count_ >= max_listed) blend_listed();
  }

  /// Calls `step(slot, lanes, x, y)` for each SIMD vector of a listed block. (x, y) are the pixels'
  /// top left corners, relative to the stroke's start.
  template <class Step>
  HWY_INLINE void over_block(int index, const Step& step) {
    const auto [slot, left, top] = listed_[index];
    StrokeBlock& block = layer_.block_at(left, top);
    const ScreenPoint& start = shapes_.stroke(slot).start;
    for (int first = 0; first < StrokeBlock::area; first += lane_count) {
      const BlockLanes lanes{layer_, block, left, top, first};
      step(slot, lanes, lanes.x_from(start.x), lanes.y_from(start.y));
    }
  }

  /// Computes the coverage of every listed block, then blends them in order and empties the list.
  HWY_NOINLINE void blend_listed() {
    const int count = std::exchange(listed_count_, 0);
    std::array<int, list_capacity> hairlines;
    std::array<int, list_capacity> others;
    int hairline_count = 0;
    for (int index = 0; index < count; ++index) {
      hairlines[hairline_count] = others[index - hairline_count] = index;
      hairline_count += shapes_.is_hairline(listed_[index].slot) ? 1 : 0;
    }
    for (const int index : std::span(hairlines).first(hairline_count)) {
      over_block(index, [&](int slot, const BlockLanes& lanes, Floats x, Floats y) HWY_ATTR {
        store(shapes_.hairline_coverage_at(slot, x, y), &coverages_[index][lanes.first]);
      });
    }
    for (const int index : std::span(others).first(count - hairline_count)) {
      over_block(index, [&](int slot, const BlockLanes& lanes, Floats x, Floats y) HWY_ATTR {
        store(shapes_.coverage_at(slot, x, y), &coverages_[index][lanes.first]);
      });
    }
    for (int index = 0; index < count; ++index) {
      over_block(index, [&](int slot, const BlockLanes& lanes, Floats x, Floats y) HWY_ATTR {
        const Stroke& stroke = shapes_.stroke(slot);
        const Floats t = shapes_.progress_at(slot, x, y);
        const Floats inverse_depth =
            blend(Floats(stroke.start.inverse_depth), stroke.end.inverse_depth, t);
        const Floats weight = lanes.composite(lanes.may_show(inverse_depth), inverse_depth,
                                              load(&coverages_[index][lanes.first]), stroke.abuts);
        lanes.add(stroke, Vec3s(stroke.color) * blend(Floats(stroke.start_shade), 1.0F, t), weight,
                  inverse_depth);
      });
    }
  }

  alignas(buffer_alignment) std::array<StrokeBlock::Plane, list_capacity> coverages_{};
  Trapezoids shapes_;
  StrokeLayer& layer_;
  std::array<ListedBlock, list_capacity> listed_{};
  int listed_count_ = 0;
};

}  // namespace

void scan_in_order(StrokeLayer& layer, std::span<const Stroke> strokes,
                   const ScreenShapes& screen_shapes, std::span<const std::uint64_t> order) {
  // Sorted strokes are scattered in memory, so each is prefetched this many strokes ahead.
  constexpr std::size_t lookahead = 24;
  StrokeBatch batch(layer);
  PolygonAreas areas;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i + lookahead < order.size()) {
      __builtin_prefetch(&strokes[static_cast<std::uint32_t>(order[i + lookahead])]);
    }
    const Stroke& stroke = strokes[static_cast<std::uint32_t>(order[i])];
    if (stroke.screen_shape == Stroke::no_screen_shape) {
      batch.add(stroke);
      continue;
    }
    batch.finish();
    if (screen_shapes.of(stroke).is_sprite) {
      const SpriteScanner sprite(stroke, screen_shapes.of(stroke));
      for_each_strip(stroke, intersection(stroke.bounds(), layer.pixels()),
                     [&](int left, int right, int top)
                         HWY_ATTR { scan_strip(layer, left, right, top, sprite); });
    } else {
      ShapeScanner(layer, stroke, screen_shapes, areas).scan();
    }
  }
  batch.finish();
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(scan_in_order);
void scan_strokes(StrokeLayer& layer, std::span<const Stroke> strokes,
                  const ScreenShapes& screen_shapes, std::span<const std::uint64_t> order) {
  HWY_DYNAMIC_DISPATCH(scan_in_order)(layer, strokes, screen_shapes, order);
}

}  // namespace ramify
#endif
