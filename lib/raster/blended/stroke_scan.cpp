// The inner loop for vectors: exact area coverage, with a pixel in each SIMD lane.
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

/// Calls `visit(left, right, top)` for each strip of blocks in `bounds` that a stroke may touch.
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

/// Blends vectors a batch at a time. Most are so small that a loop over one's blocks would spend
/// its time on mispredicted branches and long chains of waiting. So their blocks are listed, and
/// each step is then one short loop down the list.
class StrokeBatch {
 public:
  explicit StrokeBatch(StrokeLayer& layer) : layer_(layer) {}

  HWY_INLINE void add(const Stroke& stroke) {
    shapes_.add(stroke);
    if (shapes_.count() == Trapezoids::capacity) finish();
  }

  void finish() {
    shapes_.outline(layer_.pixels());
    for (int slot = 0; slot < shapes_.count(); ++slot) list_blocks(slot);
    blend_listed();
    shapes_.clear();
  }

 private:
  static constexpr int max_listed = 96;
  /// A small stroke lists its four blocks before the list's length is looked at.
  static constexpr int list_capacity = max_listed + 4;
  struct Listed {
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
    const int is_wide = bounds.right - left > block_side ? 1 : 0;
    const int is_tall = bounds.bottom - top > block_side ? 1 : 0;
    Listed* next = &listed_[listed_count_];
    next[0] = {slot, left, top};
    next[1] = {slot, left + block_side, top};
    next[1 + is_wide] = {slot, left, top + block_side};
    next[3] = {slot, left + block_side, top + block_side};
    listed_count_ += (1 + is_wide) << is_tall;
    if (listed_count_ >= max_listed) blend_listed();
  }

  /// Calls `step(slot, lanes, x, y)` for one block of the list.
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

  HWY_NOINLINE void blend_listed() {
    const int count = std::exchange(listed_count_, 0);
    std::array<int, list_capacity> hairs;
    std::array<int, list_capacity> others;
    int hair_count = 0;
    for (int index = 0; index < count; ++index) {
      hairs[hair_count] = others[index - hair_count] = index;
      hair_count += shapes_.is_hair(listed_[index].slot) ? 1 : 0;
    }
    for (const int index : std::span(hairs).first(hair_count)) {
      over_block(index, [&](int slot, const BlockLanes& lanes, Floats x, Floats y) HWY_ATTR {
        store(shapes_.hair_coverage_at(slot, x, y), &coverages_[index][lanes.first]);
      });
    }
    for (const int index : std::span(others).first(count - hair_count)) {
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
        const Floats share = lanes.cover(lanes.may_show(inverse_depth), inverse_depth,
                                         load(&coverages_[index][lanes.first]), stroke.abuts);
        lanes.add(Vec3s(stroke.color) * (share * blend(Floats(stroke.start_shade), 1.0F, t)));
        lanes.report(stroke, share, inverse_depth, stroke.color);
      });
    }
  }

  alignas(buffer_alignment) std::array<StrokeBlock::Plane, list_capacity> coverages_{};
  Trapezoids shapes_;
  StrokeLayer& layer_;
  std::array<Listed, list_capacity> listed_{};
  int listed_count_ = 0;
};

}  // namespace

void scan_in_order(StrokeLayer& layer, std::span<const Stroke> strokes,
                   const ScreenShapes& screen_shapes, std::span<const std::uint64_t> order) {
  constexpr std::size_t lookahead = 24;
  StrokeBatch batch(layer);
  PolygonAreas areas;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i + lookahead < order.size()) {
      __builtin_prefetch(&strokes[static_cast<std::uint32_t>(order[i + lookahead])]);
    }
    const Stroke& stroke = strokes[static_cast<std::uint32_t>(order[i])];
    if (stroke.screen_shape == 0) {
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
