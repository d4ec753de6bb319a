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
/// its time in mispredicted branches. So their outlines are worked out with a stroke in each lane,
/// then their blocks are listed, and then one long loop runs down the list.
class StrokeBatch {
 public:
  explicit StrokeBatch(StrokeLayer& layer) : layer_(layer) {}

  HWY_INLINE void add(const Stroke& stroke) {
    strokes_[count_] = &stroke;
    start_.x[count_] = stroke.start.x;
    start_.y[count_] = stroke.start.y;
    end_.x[count_] = stroke.end.x;
    end_.y[count_] = stroke.end.y;
    start_radius_[count_] = stroke.start_radius;
    end_radius_[count_] = stroke.end_radius;
    fringe_[count_] = stroke.fringe();
    if (++count_ == capacity) finish();
  }

  void finish() {
    for (int first = 0; first < count_; first += lane_count) outline(first);
    for (int slot = 0; slot < count_; ++slot) list_blocks(slot);
    blend_listed();
    count_ = 0;
  }

 private:
  static constexpr int capacity = 64;
  static constexpr int most_listed = 256;
  using Values = std::array<float, capacity>;
  struct Points {
    Values x{};
    Values y{};
  };
  struct Listed {
    int slot;
    int left;
    int top;
  };

  // Corners count from the stroke's own start, where floats are finest.
  HWY_INLINE void outline(int i) {
    const Floats start_x = load(&start_.x[i]);
    const Floats start_y = load(&start_.y[i]);
    const Floats run_x = load(&end_.x[i]) - start_x;
    const Floats run_y = load(&end_.y[i]) - start_y;
    const Floats length_squared = run_x * run_x + run_y * run_y;
    store(run_x / (length_squared + 1e-20F), &progress_.x[i]);
    store(run_y / (length_squared + 1e-20F), &progress_.y[i]);

    const Floats per_length = 1.0F / sqrt(length_squared + 1e-30F);
    const Floats side_x = -run_y * per_length;
    const Floats side_y = run_x * per_length;
    const Floats first = load(&start_radius_[i]);
    const Floats last = load(&end_radius_[i]);
    const std::array x{side_x * first, run_x + side_x * last, run_x - side_x * last,
                       -side_x * first};
    const std::array y{side_y * first, run_y + side_y * last, run_y - side_y * last,
                       -side_y * first};
    for (int corner = 0; corner < 4; ++corner) {
      const Floats rise = y[(corner + 1) % 4] - y[corner];
      const Mask slants = abs(rise) > Edge::least_rise;
      store(x[corner], &corners_[corner].x[i]);
      store(y[corner], &corners_[corner].y[i]);
      store(select(slants, x[(corner + 1) % 4] - x[corner], 0.0F) / select(slants, rise, 1.0F),
            &slopes_[corner][i]);
    }

    const Floats reach = max(first, last) + load(&fringe_[i]);
    const PixelRect& band = layer_.pixels();
    store_floor(max(min(start_x, load(&end_.x[i])) - reach, to_float(band.left)), &left_[i]);
    store_floor(max(min(start_y, load(&end_.y[i])) - reach, to_float(band.top)), &top_[i]);
    store_floor(min(max(start_x, load(&end_.x[i])) + reach, to_float(band.right - 1)), &last_x_[i]);
    store_floor(min(max(start_y, load(&end_.y[i])) + reach, to_float(band.bottom - 1)),
                &last_y_[i]);
  }

  HWY_INLINE void list_blocks(int slot) {
    const PixelRect bounds{left_[slot], top_[slot], last_x_[slot] + 1, last_y_[slot] + 1};
    if (bounds.empty()) return;
    const int left = bounds.left & -block_side;
    const int top = bounds.top & -block_side;
    if (std::max(bounds.right - left, bounds.bottom - top) > 2 * block_side) {
      return for_each_strip(*strokes_[slot], bounds, [&](int from, int to, int strip) HWY_ATTR {
        for (from &= -block_side; from < to; from += block_side) {
          listed_[listed_count_++] = {slot, from, strip};
          if (listed_count_ >= most_listed) blend_listed();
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
    if (listed_count_ >= most_listed) blend_listed();
  }

  HWY_NOINLINE void blend_listed() {
    for (const Listed& listed : std::span(listed_).first(listed_count_)) {
      StrokeBlock& block = layer_.block_at(listed.left, listed.top);
      for (int first = 0; first < StrokeBlock::area; first += lane_count) {
        blend_lanes(listed.slot, {layer_, block, listed.left, listed.top, first});
      }
    }
    listed_count_ = 0;
  }

  HWY_INLINE void blend_lanes(int slot, const BlockLanes& lanes) const {
    const Stroke& stroke = *strokes_[slot];
    const Floats x = lanes.x_from(stroke.start.x);
    const Floats y = lanes.y_from(stroke.start.y);
    const Floats t = saturate((x + 0.5F) * progress_.x[slot] + (y + 0.5F) * progress_.y[slot]);
    const Floats nearness = blend(Floats(stroke.start.nearness), stroke.end.nearness, t);
    const Mask shows = lanes.may_show(nearness);
    if (!any(shows)) return;
    const Floats share = lanes.cover(shows, nearness, coverage_at(slot, x, y), stroke.abuts);
    lanes.add(Vec3s(stroke.color) * (share * blend(Floats(stroke.start_shade), 1.0F, t)));
    lanes.report(stroke, share, nearness, stroke.color);
  }

  [[nodiscard]] HWY_INLINE Floats area_beside(int slot, int edge, Floats x, Floats y) const {
    return Edge({corners_[edge].x[slot], corners_[edge].y[slot]}, corners_[(edge + 1) % 4].y[slot],
                slopes_[edge][slot])
        .area_beside(x, y);
  }

  [[nodiscard]] HWY_INLINE Floats coverage_at(int slot, Floats x, Floats y) const {
    const Stroke& stroke = *strokes_[slot];
    Floats coverage = abs((area_beside(slot, 0, x, y) + area_beside(slot, 2, x, y)) +
                          (area_beside(slot, 1, x, y) + area_beside(slot, 3, x, y)));
    if (stroke.round_start) {
      coverage = max(coverage, disk_coverage(x + 0.5F, y + 0.5F, stroke.start_radius));
    }
    if (stroke.round_end) {
      const Vec2 run{stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y};
      coverage =
          max(coverage, disk_coverage(x + (0.5F - run.x), y + (0.5F - run.y), stroke.end_radius));
    }
    return min(coverage, 1.0F);
  }

  StrokeLayer& layer_;
  int count_ = 0;
  /// Lanes past the count hold what an earlier batch left.
  std::array<const Stroke*, capacity> strokes_{};
  Points start_;
  Points end_;
  Values start_radius_{};
  Values end_radius_{};
  Values fringe_{};
  /// Its dot product with an offset is the share of the way along.
  Points progress_;
  std::array<Points, 4> corners_;
  /// Of the edge from each corner to the next.
  std::array<Values, 4> slopes_{};
  /// The first and last pixels of the band that each may touch.
  std::array<int, capacity> left_{};
  std::array<int, capacity> top_{};
  std::array<int, capacity> last_x_{};
  std::array<int, capacity> last_y_{};
  std::array<Listed, most_listed + 4> listed_{};
  int listed_count_ = 0;
};

}  // namespace

void scan_in_order(StrokeLayer& layer, std::span<const Stroke> strokes, const Figures& figures,
                   std::span<const std::uint64_t> order) {
  constexpr std::size_t lookahead = 24;
  StrokeBatch batch(layer);
  PolygonAreas areas;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i + lookahead < order.size()) {
      __builtin_prefetch(&strokes[static_cast<std::uint32_t>(order[i + lookahead])]);
    }
    const Stroke& stroke = strokes[static_cast<std::uint32_t>(order[i])];
    if (stroke.figure == 0) {
      batch.add(stroke);
      continue;
    }
    batch.finish();
    if (figures.of(stroke).is_mote) {
      const MoteScanner mote(stroke, figures.of(stroke));
      for_each_strip(stroke, intersection(stroke.bounds(), layer.pixels()),
                     [&](int left, int right, int top)
                         HWY_ATTR { scan_strip(layer, left, right, top, mote); });
    } else {
      FigureScanner(layer, stroke, figures, areas).scan();
    }
  }
  batch.finish();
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
