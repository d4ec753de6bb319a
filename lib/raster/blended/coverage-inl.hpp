// The SIMD building blocks of the kernel in stroke_scan.cpp, shared by every kind of stroke (a
// projected thin line, disk, polygon or particle; see stroke.hpp): the area that a shape covers in
// a pixel, and front-to-back blending into a StrokeBlock (a small square of pixels; see
// stroke_layer.hpp). Each lane holds one pixel, and a greater inverse depth is nearer.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_RASTER_COVERAGE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_COVERAGE_INL
#undef RAMIFY_RASTER_COVERAGE_INL
#else
#define RAMIFY_RASTER_COVERAGE_INL
#endif

#include <bit>

#include "core/simd/lanes-inl.hpp"
#include "raster/blended/stroke_layer.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

inline constexpr int block_side = StrokeBlock::side;
/// The column and the row of each pixel within a block.
inline constexpr StrokeBlock::Plane block_x{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
inline constexpr StrokeBlock::Plane block_y{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
/// The transmittances of the samples of a pixel that no stroke has attenuated yet.
inline constexpr StrokeBlock::Plane full_transmittance{1, 1, 1, 1, 1, 1, 1, 1,
                                                       1, 1, 1, 1, 1, 1, 1, 1};

/// Coverage below this is rounding error, and is ignored.
inline constexpr float min_coverage = 2e-6F;
/// Transmittance below this is rounded to 0, so that strokes farther back skip the pixel.
inline constexpr float min_transmittance = 1 / 4096.0F;

/// A directed edge of a polygon, in pixels.
struct Edge {
  Vec2 from;
  float to_y;
  /// The change in x per unit of y.
  float slope;

  /// An edge that spans less than this in y is treated as horizontal, and its slope is not used.
  static constexpr float min_rise = 1e-9F;

  HWY_INLINE Edge(Vec2 start, float end_y, float run_over_rise)
      : from(start), to_y(end_y), slope(run_over_rise) {}
  HWY_INLINE Edge(Vec2 start, Vec2 end) : from(start), to_y(end.y) {
    const float rise = end.y - start.y;
    slope = std::abs(rise) > min_rise ? (end.x - start.x) / rise : 0;
  }

  /// Returns the signed area to the right of the edge, in the pixels whose top left corners are at
  /// (x, y). Summed over a polygon's edges, this is the polygon's signed area in each pixel.
  [[nodiscard]] HWY_INLINE Floats area_to_right(Floats x, Floats y) const {
    // A vertical edge is given this width in pixels, to keep the division below finite.
    constexpr float min_width = 1e-5F;
    const Floats enters = clamp(from.y, y, y + 1.0F);
    const Floats leaves = clamp(to_y, y, y + 1.0F);
    const Floats enters_x = (from.x - x) + (enters - from.y) * slope;
    const Floats leaves_x = (from.x - x) + (leaves - from.y) * slope;
    const Floats left = min(enters_x, leaves_x);
    const Floats right = max(max(enters_x, leaves_x), left + min_width);
    // Where the edge is left of the pixel, the pixel's full width counts. Where it is inside, only
    // the width to its right counts.
    const Floats inner_left = clamp(0.0F, left, right);
    const Floats inner_right = clamp(1.0F, left, right);
    const Floats sum = (inner_left - left) +
                       (inner_right - inner_left) * (1.0F - 0.5F * (inner_left + inner_right));
    return (leaves - enters) * select(right <= 0.0F, 1.0F, sum / max(right - left, 1e-20F));
  }
};

/// Returns a disk's coverage of the pixels whose centres are at (x, y) from the disk's centre.
HWY_INLINE Floats disk_coverage(Floats x, Floats y, float radius) {
  // An edge ramp one pixel wide adds pi / 12 to the area, which the smaller radius cancels.
  const float inner = std::sqrt(std::max(radius * radius - 1 / 12.0F, 0.0F));
  return saturate(inner + 0.5F - sqrt(x * x + y * y)) * std::min(1.0F, 2 * radius);
}

/// One SIMD vector's worth of the pixels of a block, with the operations that blend into them.
struct BlockLanes {
  StrokeLayer& layer;
  StrokeBlock& block;
  /// The block's top left corner in the image.
  int left;
  int top;
  /// The index in the block of the pixel in the first lane.
  int first;

  // These return the pixels' top left corners, relative to `origin`.
  [[nodiscard]] HWY_INLINE Floats x_from(float origin) const {
    return load(&block_x[first]) + (to_float(left) - origin);
  }
  [[nodiscard]] HWY_INLINE Floats y_from(float origin) const {
    return load(&block_y[first]) + (to_float(top) - origin);
  }

  /// True where a stroke at this depth is neither fully covered by earlier strokes nor behind all
  /// of the pixel's samples of opaque surfaces.
  [[nodiscard]] HWY_INLINE Mask may_show(Floats inverse_depth) const {
    return (load(&block.transmittance[first]) > 0.0F) &
           (inverse_depth > load(&block.farthest[first]));
  }

  /// Composites a stroke's coverage behind the strokes blended so far, in the lanes of `shows`, and
  /// returns the weight of its colour in each pixel. If `abuts`, the coverage is taken not to
  /// overlap earlier coverage. The caller then adds the weighted colour with `add`.
  [[nodiscard]] HWY_INLINE Floats composite(Mask shows, Floats inverse_depth, Floats coverage,
                                            bool abuts) const {
    shows = shows & (coverage > min_coverage);
    const Mask in_front = shows & (inverse_depth > load(&block.nearest[first]));
    const Floats transmittance = load(&block.transmittance[first]);
    Floats rest = abuts ? transmittance - coverage : transmittance * (1.0F - coverage);
    rest = select(in_front, select(rest < min_transmittance, 0.0F, rest), transmittance);
    Floats weight = (transmittance - rest) * load(&block.mean_sample_transmittance[first]);
    if (any(shows & !in_front)) {
      const Floats before = load(&block.mean_sample_transmittance[first]);
      const Floats after = with_sample_count(layer.opaque().samples(), [&](auto samples) HWY_ATTR {
        return composite_per_sample<samples>(bits_of(shows & !in_front), inverse_depth, coverage,
                                             before);
      });
      store(after, &block.mean_sample_transmittance[first]);
      weight += (before - after) * transmittance;
    }
    store(rest, &block.transmittance[first]);
    return weight;
  }

  /// Returns the weight of an additive stroke's colour in each pixel. Such a stroke hides nothing,
  /// so the block is not changed.
  [[nodiscard]] HWY_INLINE Floats additive_weight(Mask shows, Floats inverse_depth,
                                                  Floats coverage) const {
    shows = shows & (coverage > min_coverage);
    const Mask between = shows & !(inverse_depth > load(&block.nearest[first]));
    Floats unblocked = load(&block.mean_sample_transmittance[first]);
    if (any(between)) {
      unblocked = lane_by_lane(bits_of(between), inverse_depth, coverage, unblocked,
                               [this](int x, int y, float stroke_inverse_depth, float, float) {
                                 return layer.transmittance_at(x, y, stroke_inverse_depth);
                               });
    }
    return select(shows, coverage * unblocked * load(&block.transmittance[first]), 0.0F);
  }

  /// Accumulates a stroke's colour with a weight, and reports its fragments if the layer has a
  /// callback. `covers` is false for an additive stroke, which must be unlit.
  HWY_INLINE void add(const Stroke& stroke, const Vec3s& color, Floats weight, Floats inverse_depth,
                      bool covers = true) const {
    const auto accumulate = [this](StrokeBlock::Plane& plane, Floats value)
                                HWY_ATTR { store(load(&plane[first]) + value, &plane[first]); };
    auto& planes = stroke.is_lit ? block.radiance : block.color;
    accumulate(planes[0], color.x * weight);
    accumulate(planes[1], color.y * weight);
    accumulate(planes[2], color.z * weight);
    if (stroke.is_lit) accumulate(block.lit_coverage, weight);
    if (HWY_UNLIKELY(layer.fragment_callback() != nullptr))
      report_fragments(stroke, color, weight, inverse_depth, covers);
  }

 private:
  /// Sends the layer's callback a fragment for each pixel that has any weight.
  HWY_INLINE void report_fragments(const Stroke& stroke, const Vec3s& color, Floats weight,
                                   Floats inverse_depth, bool covers) const {
    StrokeBlock::Plane weights;
    StrokeBlock::Plane inverse_depths;
    std::array<StrokeBlock::Plane, 3> rgb;
    store(weight, weights.data());
    store(inverse_depth, inverse_depths.data());
    store(color.x, rgb[0].data());
    store(color.y, rgb[1].data());
    store(color.z, rgb[2].data());
    for (unsigned lanes = bits_of(weight > 0.0F); lanes != 0; lanes &= lanes - 1) {
      const int lane = std::countr_zero(lanes);
      const int x = left + (first + lane) % block_side;
      const int y = top + (first + lane) / block_side;
      if (x >= layer.pixels().right || y >= layer.pixels().bottom) continue;
      layer.fragment_callback()({stroke,
                                 x,
                                 y,
                                 weights[lane],
                                 inverse_depths[lane],
                                 {rgb[0][lane], rgb[1][lane], rgb[2][lane]},
                                 covers});
    }
  }

  /// Handles the pixels, one bit each in `lanes`, where the stroke is behind only some of the
  /// opaque samples. Attenuates the other samples, and returns each pixel's mean sample
  /// transmittance.
  template <int samples>
  [[nodiscard]] HWY_INLINE Floats composite_per_sample(unsigned lanes, Floats inverse_depth,
                                                       Floats coverage, Floats mean) const {
    // The sum is in fixed point, so that it does not depend on the SIMD width.
    constexpr float steps = 1 << 24;
    const auto cover_samples = [this](int x, int y, float stroke_inverse_depth, float covered,
                                      float before) HWY_ATTR {
      const hn::CappedTag<float, samples> tag;
      const hn::RebindToSigned<decltype(tag)> int_tag;
      const int index = layer.opaque().index_of(x, y);
      float* transmittance = layer.sample_transmittance() + index;
      // The samples' transmittances are not initialized while their mean is 1.
      const float* from = before == 1 ? full_transmittance.data() : transmittance;
      auto sum = hn::Zero(int_tag);
      for (std::size_t i = 0; i < samples; i += hn::Lanes(tag)) {
        const auto behind = hn::LoadU(tag, layer.opaque().inverse_depth() + index + i) <
                            hn::Set(tag, stroke_inverse_depth);
        const auto earlier = hn::LoadU(tag, from + i);
        const auto after = hn::IfThenElse(behind, earlier * hn::Set(tag, 1 - covered), earlier);
        hn::StoreU(after, tag, transmittance + i);
        sum += hn::ConvertTo(int_tag, after * hn::Set(tag, steps));
      }
      return to_float(hn::GetLane(hn::SumOfLanes(int_tag, sum))) / (steps * samples);
    };
    return lane_by_lane(lanes, inverse_depth, coverage, mean, cover_samples);
  }

  /// Returns `value`, with each lane whose bit is set in `lanes` replaced by `step(x, y,
  /// inverse_depth, coverage, value)`.
  template <class Step>
  [[nodiscard]] HWY_INLINE Floats lane_by_lane(unsigned lanes, Floats inverse_depth,
                                               Floats coverage, Floats value,
                                               const Step& step) const {
    StrokeBlock::Plane inverse_depths;
    StrokeBlock::Plane coverages;
    StrokeBlock::Plane values;
    store(inverse_depth, inverse_depths.data());
    store(coverage, coverages.data());
    store(value, values.data());
    for (; lanes != 0; lanes &= lanes - 1) {
      const int lane = std::countr_zero(lanes);
      values[lane] = step(left + (first + lane) % block_side, top + (first + lane) / block_side,
                          inverse_depths[lane], coverages[lane], values[lane]);
    }
    return load(values.data());
  }
};

/// Calls `shape.blend_lanes` on each block of the row at `top` that holds a pixel from `left` up to
/// `right`.
template <class Scanner>
HWY_INLINE void scan_strip(StrokeLayer& layer, int left, int right, int top, const Scanner& shape) {
  for (left &= -block_side; left < right; left += block_side) {
    StrokeBlock& block = layer.block_at(left, top);
    for (int first = 0; first < StrokeBlock::area; first += lane_count) {
      shape.blend_lanes({layer, block, left, top, first});
    }
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
