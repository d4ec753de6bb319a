// The outlines of a batch of strokes, worked out with a stroke in each lane; and then each one's
// coverage, with a pixel in each lane.

// Highway compiles this header once for each target.
#if defined(RAMIFY_RASTER_TRAPEZOIDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_TRAPEZOIDS_INL
#undef RAMIFY_RASTER_TRAPEZOIDS_INL
#else
#define RAMIFY_RASTER_TRAPEZOIDS_INL
#endif

#include "raster/blended/coverage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Places count from a stroke's own start, where floats are finest.
class Trapezoids {
 public:
  static constexpr int capacity = 64;

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] const Stroke& stroke(int slot) const { return *strokes_[slot]; }

  void clear() { count_ = 0; }
  HWY_INLINE void add(const Stroke& stroke) {
    strokes_[count_] = &stroke;
    start_.x[count_] = stroke.start.x;
    start_.y[count_] = stroke.start.y;
    end_.x[count_] = stroke.end.x;
    end_.y[count_] = stroke.end.y;
    start_radius_[count_] = stroke.start_radius;
    end_radius_[count_] = stroke.end_radius;
    fringe_[count_++] = stroke.fringe();
  }

  /// After the last `add`, and before any question.
  HWY_INLINE void outline(const PixelRect& band) {
    for (int first = 0; first < count_; first += lane_count) outline_lanes(first, band);
  }

  /// Within the band.
  [[nodiscard]] HWY_INLINE PixelRect bounds(int slot) const {
    return {left_[slot], top_[slot], last_x_[slot] + 1, last_y_[slot] + 1};
  }
  [[nodiscard]] HWY_INLINE bool is_hair(int slot) const { return hairiness_[slot] > 0; }

  // Each takes the top left corners of some pixels.
  /// The share of the way along, at their middles.
  [[nodiscard]] HWY_INLINE Floats progress_at(int slot, Floats x, Floats y) const {
    return saturate((x + 0.5F) * progress_.x[slot] + (y + 0.5F) * progress_.y[slot]);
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

  /// A hair is taken as two lines along it, at Gauss's points across its width, that each carry
  /// half of it. That keeps its whole area, and takes a third of the work.
  [[nodiscard]] HWY_INLINE Floats hair_coverage_at(int slot, Floats x, Floats y) const {
    const Floats at_x = x * per_run_.x[slot];
    const Floats at_y = y * per_run_.y[slot];
    Floats coverage = 0;
    for (const Fibre& fibre : fibres_) {
      const Floats enters =
          max(max(at_x + fibre.enters.x[slot], at_y + fibre.enters.y[slot]), 0.0F);
      const Floats leaves =
          min(min(at_x + fibre.leaves.x[slot], at_y + fibre.leaves.y[slot]), 1.0F);
      coverage += max(leaves - enters, 0.0F) * (ink_[slot] + (enters + leaves) * ink_slope_[slot]);
    }
    return coverage;
  }

 private:
  // A hair is no larger than this, in pixels, and has no round end.
  static constexpr float hair_radius = 0.125F;
  static constexpr float hair_length = 6;

  using Values = std::array<float, capacity>;
  struct Points {
    Values x{};
    Values y{};
  };
  /// The shares of the way along at which it enters and leaves the column, and the row, at 0.
  struct Fibre {
    Points enters;
    Points leaves;
  };

  HWY_INLINE void outline_lanes(int i, const PixelRect& band) {
    const Floats start_x = load(&start_.x[i]);
    const Floats start_y = load(&start_.y[i]);
    const Floats end_x = load(&end_.x[i]);
    const Floats end_y = load(&end_.y[i]);
    const Floats reach = max(load(&start_radius_[i]), load(&end_radius_[i])) + load(&fringe_[i]);
    store_floor(max(min(start_x, end_x) - reach, to_float(band.left)), &left_[i]);
    store_floor(max(min(start_y, end_y) - reach, to_float(band.top)), &top_[i]);
    store_floor(min(max(start_x, end_x) + reach, to_float(band.right - 1)), &last_x_[i]);
    store_floor(min(max(start_y, end_y) + reach, to_float(band.bottom - 1)), &last_y_[i]);

    const Floats run_x = end_x - start_x;
    const Floats run_y = end_y - start_y;
    const Floats length_squared = run_x * run_x + run_y * run_y;
    const Floats length = sqrt(length_squared + 1e-30F);
    store(run_x / (length_squared + 1e-20F), &progress_.x[i]);
    store(run_y / (length_squared + 1e-20F), &progress_.y[i]);
    store(min(hair_radius - reach, hair_length - length), &hairiness_[i]);
    const Floats per_length = 1.0F / length;
    find_edges(i, run_x, run_y, per_length);
    find_fibres(i, run_x, run_y, length, per_length);
  }

  HWY_INLINE void find_edges(int i, Floats run_x, Floats run_y, Floats per_length) {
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
      const Mask slants = abs(rise) > Edge::min_rise;
      store(x[corner], &corners_[corner].x[i]);
      store(y[corner], &corners_[corner].y[i]);
      store(select(slants, x[(corner + 1) % 4] - x[corner], 0.0F) / select(slants, rise, 1.0F),
            &slopes_[corner][i]);
    }
  }

  HWY_INLINE void find_fibres(int i, Floats run_x, Floats run_y, Floats length, Floats per_length) {
    constexpr float min_run = 1e-3F;
    const Floats first = load(&start_radius_[i]);
    const Floats last = load(&end_radius_[i]);
    store(first * length, &ink_[i]);
    store((last - first) * length * 0.5F, &ink_slope_[i]);
    const Floats per_x = 1.0F / select(abs(run_x) < min_run, min_run, run_x);
    const Floats per_y = 1.0F / select(abs(run_y) < min_run, min_run, run_y);
    store(per_x, &per_run_.x[i]);
    store(per_y, &per_run_.y[i]);
    Floats aside = (first + last) * per_length * (std::numbers::inv_sqrt3_v<float> / 2);
    for (Fibre& fibre : fibres_) {
      const Floats at_x = run_y * aside * per_x;
      const Floats at_y = -run_x * aside * per_y;
      store(at_x + min(per_x, 0.0F), &fibre.enters.x[i]);
      store(at_y + min(per_y, 0.0F), &fibre.enters.y[i]);
      store(at_x + max(per_x, 0.0F), &fibre.leaves.x[i]);
      store(at_y + max(per_y, 0.0F), &fibre.leaves.y[i]);
      aside = -aside;
    }
  }

  [[nodiscard]] HWY_INLINE Floats area_beside(int slot, int edge, Floats x, Floats y) const {
    return Edge({corners_[edge].x[slot], corners_[edge].y[slot]}, corners_[(edge + 1) % 4].y[slot],
                slopes_[edge][slot])
        .area_beside(x, y);
  }

  // Lanes past the count hold what an earlier batch left.
  Points start_;
  Points end_;
  Values start_radius_{};
  Values end_radius_{};
  Values fringe_{};
  /// The first and last pixels of the band that each may touch.
  std::array<int, capacity> left_{};
  std::array<int, capacity> top_{};
  std::array<int, capacity> last_x_{};
  std::array<int, capacity> last_y_{};
  /// Its dot product with a place is the share of the way along.
  Points progress_;
  /// Positive for a hair.
  Values hairiness_{};

  std::array<Points, 4> corners_;
  /// Of the edge from each corner to the next.
  std::array<Values, 4> slopes_{};

  Points per_run_;
  std::array<Fibre, 2> fibres_;
  /// A fibre's area if it were all as wide as at its start, and half the change toward its end.
  Values ink_{};
  Values ink_slope_{};

  std::array<const Stroke*, capacity> strokes_{};
  int count_ = 0;
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
