// The geometry of a batch of strokes (tapered lines on the screen; see stroke.hpp), for the kernel
// in stroke_scan.cpp. Their outlines are set up with one stroke in each SIMD lane. Each stroke's
// coverage is then evaluated with one pixel in each lane.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_RASTER_TRAPEZOIDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_TRAPEZOIDS_INL
#undef RAMIFY_RASTER_TRAPEZOIDS_INL
#else
#define RAMIFY_RASTER_TRAPEZOIDS_INL
#endif

#include "raster/blended/coverage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Holds up to `capacity` strokes, each identified by its slot: the order in which it was added.
/// Positions are in pixels from the stroke's own start, which keeps floats precise.
class Trapezoids {
 public:
  static constexpr int capacity = 64;

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] const Stroke& stroke(int slot) const { return *strokes_[slot]; }

  void clear() { count_ = 0; }
  /// Appends a stroke, which must stay alive until `clear`.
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

  /// Sets up every stroke. Call this after the last `add`, and before the queries below. `band` is
  /// the rectangle of the image that is being drawn.
  HWY_INLINE void set_up(const PixelRect& band) {
    for (int first = 0; first < count_; first += lane_count) set_up_lanes(first, band);
  }

  /// Returns the pixels of the band that a stroke may touch.
  [[nodiscard]] HWY_INLINE PixelRect bounds(int slot) const {
    return {left_[slot], top_[slot], last_x_[slot] + 1, last_y_[slot] + 1};
  }
  /// True for a stroke with no round end that is under `max_hairline_radius` and
  /// `max_hairline_length`, which may use `hairline_coverage_at`.
  [[nodiscard]] HWY_INLINE bool is_hairline(int slot) const { return hairline_margin_[slot] > 0; }

  /// Returns how far along the stroke the pixels' centres are, from 0 to 1. Here and below, (x, y)
  /// are the pixels' top left corners.
  [[nodiscard]] HWY_INLINE Floats progress_at(int slot, Floats x, Floats y) const {
    return saturate((x + 0.5F) * progress_.x[slot] + (y + 0.5F) * progress_.y[slot]);
  }

  /// Returns the fraction of each pixel that the trapezoid and its round ends cover.
  [[nodiscard]] HWY_INLINE Floats coverage_at(int slot, Floats x, Floats y) const {
    const Stroke& stroke = *strokes_[slot];
    Floats coverage = abs((area_to_right(slot, 0, x, y) + area_to_right(slot, 2, x, y)) +
                          (area_to_right(slot, 1, x, y) + area_to_right(slot, 3, x, y)));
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

  /// Approximates `coverage_at` for a hairline, with a third of the work. The stroke is replaced by
  /// two lines along it, at the Gauss quadrature points of its width, which each carry half its
  /// area. The total area stays exact.
  [[nodiscard]] HWY_INLINE Floats hairline_coverage_at(int slot, Floats x, Floats y) const {
    const Floats at_x = x * inverse_run_.x[slot];
    const Floats at_y = y * inverse_run_.y[slot];
    Floats coverage = 0;
    for (const QuadratureLine& line : lines_) {
      const Floats enters = max(max(at_x + line.enters.x[slot], at_y + line.enters.y[slot]), 0.0F);
      const Floats leaves = min(min(at_x + line.leaves.x[slot], at_y + line.leaves.y[slot]), 1.0F);
      coverage += max(leaves - enters, 0.0F) *
                  (line_area_[slot] + (enters + leaves) * line_area_slope_[slot]);
    }
    return coverage;
  }

 private:
  // The maximum size of a hairline, in pixels. A round end adds Stroke::fringe to the radius, which
  // always puts it over the maximum.
  static constexpr float max_hairline_radius = 0.125F;
  static constexpr float max_hairline_length = 6;

  using Values = std::array<float, capacity>;
  struct Points {
    Values x{};
    Values y{};
  };
  /// One of a hairline's two lines. It holds the fractions of the stroke's length at which the line
  /// enters and leaves the pixel column from x = 0 to 1, and the pixel row from y = 0 to 1.
  struct QuadratureLine {
    Points enters;
    Points leaves;
  };

  /// Sets up the strokes in the SIMD vector that starts at slot `i`.
  HWY_INLINE void set_up_lanes(int i, const PixelRect& band) {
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
    store(min(max_hairline_radius - reach, max_hairline_length - length), &hairline_margin_[i]);
    const Floats per_length = 1.0F / length;
    find_edges(i, run_x, run_y, per_length);
    find_quadrature_lines(i, run_x, run_y, length, per_length);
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

  HWY_INLINE void find_quadrature_lines(int i, Floats run_x, Floats run_y, Floats length,
                                        Floats per_length) {
    // A smaller extent in x or y is replaced by this many pixels, to keep its reciprocal finite.
    constexpr float min_run = 1e-3F;
    const Floats first = load(&start_radius_[i]);
    const Floats last = load(&end_radius_[i]);
    store(first * length, &line_area_[i]);
    store((last - first) * length * 0.5F, &line_area_slope_[i]);
    const Floats per_x = 1.0F / select(abs(run_x) < min_run, min_run, run_x);
    const Floats per_y = 1.0F / select(abs(run_y) < min_run, min_run, run_y);
    store(per_x, &inverse_run_.x[i]);
    store(per_y, &inverse_run_.y[i]);
    Floats aside = (first + last) * per_length * (std::numbers::inv_sqrt3_v<float> / 2);
    for (QuadratureLine& line : lines_) {
      const Floats at_x = run_y * aside * per_x;
      const Floats at_y = -run_x * aside * per_y;
      store(at_x + min(per_x, 0.0F), &line.enters.x[i]);
      store(at_y + min(per_y, 0.0F), &line.enters.y[i]);
      store(at_x + max(per_x, 0.0F), &line.leaves.x[i]);
      store(at_y + max(per_y, 0.0F), &line.leaves.y[i]);
      aside = -aside;
    }
  }

  [[nodiscard]] HWY_INLINE Floats area_to_right(int slot, int edge, Floats x, Floats y) const {
    return Edge({corners_[edge].x[slot], corners_[edge].y[slot]}, corners_[(edge + 1) % 4].y[slot],
                slopes_[edge][slot])
        .area_to_right(x, y);
  }

  // All arrays are indexed by slot. Slots past the count hold stale values from an earlier batch.
  Points start_;
  Points end_;
  Values start_radius_{};
  Values end_radius_{};
  Values fringe_{};
  /// The first and last columns and rows of the band that each stroke may touch.
  std::array<int, capacity> left_{};
  std::array<int, capacity> top_{};
  std::array<int, capacity> last_x_{};
  std::array<int, capacity> last_y_{};
  /// The dot product of this with a position is the fraction of the way along the stroke.
  Points progress_;
  /// Positive if the stroke is under both `max_hairline_radius` and `max_hairline_length`.
  Values hairline_margin_{};

  std::array<Points, 4> corners_;
  /// The change in x per unit of y, on the edge from each corner to the next.
  std::array<Values, 4> slopes_{};

  /// The reciprocals of the stroke's extents in x and y.
  Points inverse_run_;
  std::array<QuadratureLine, 2> lines_;
  /// The area that one of a hairline's lines would carry without taper, and half the amount by
  /// which that differs between the start's radius and the end's.
  Values line_area_{};
  Values line_area_slope_{};

  std::array<const Stroke*, capacity> strokes_{};
  int count_ = 0;
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
