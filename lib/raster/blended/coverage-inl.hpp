// What strokes and figures share: exact areas in a pixel, and blending them into a block.

// Highway compiles this header once for each target.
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
inline constexpr StrokeBlock::Plane block_x{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
inline constexpr StrokeBlock::Plane block_y{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
inline constexpr StrokeBlock::Plane all_clear{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};

/// Less coverage is rounding error, and a pixel less clear than `opaque` is finished.
inline constexpr float min_coverage = 2e-6F;
inline constexpr float opaque = 1 / 4096.0F;

struct Edge {
  Vec2 from;
  float to_y;
  float slope;

  /// One that rises less is level, and its slope does not matter.
  static constexpr float min_rise = 1e-9F;

  HWY_INLINE Edge(Vec2 start, float end_y, float run_over_rise)
      : from(start), to_y(end_y), slope(run_over_rise) {}
  HWY_INLINE Edge(Vec2 start, Vec2 end) : from(start), to_y(end.y) {
    const float rise = end.y - start.y;
    slope = std::abs(rise) > min_rise ? (end.x - start.x) / rise : 0;
  }

  /// The signed area of the pixel at (x, y) that lies to the right of the edge. Around a polygon,
  /// these sum to its area in the pixel.
  [[nodiscard]] HWY_INLINE Floats area_beside(Floats x, Floats y) const {
    const Floats enters = clamp(from.y, y, y + 1.0F);
    const Floats leaves = clamp(to_y, y, y + 1.0F);
    const Floats enters_x = (from.x - x) + (enters - from.y) * slope;
    const Floats leaves_x = (from.x - x) + (leaves - from.y) * slope;
    const Floats left = min(enters_x, leaves_x);
    const Floats right = max(max(enters_x, leaves_x), left + 1e-5F);
    // The part of the edge left of the pixel has all of it to its right; the part inside, some.
    const Floats inner_left = clamp(0.0F, left, right);
    const Floats inner_right = clamp(1.0F, left, right);
    const Floats sum = (inner_left - left) +
                       (inner_right - inner_left) * (1.0F - 0.5F * (inner_left + inner_right));
    return (leaves - enters) * select(right <= 0.0F, 1.0F, sum / max(right - left, 1e-20F));
  }
};

/// For a pixel whose centre is at (x, y) from the disk's.
HWY_INLINE Floats disk_coverage(Floats x, Floats y, float radius) {
  // A ramp one pixel wide adds pi / 12 to the area; the smaller radius takes it back.
  const float inner = std::sqrt(std::max(radius * radius - 1 / 12.0F, 0.0F));
  return saturate(inner + 0.5F - sqrt(x * x + y * y)) * std::min(1.0F, 2 * radius);
}

/// Some of the pixels of one block, in the lanes of a vector.
struct BlockLanes {
  StrokeLayer& layer;
  StrokeBlock& block;
  /// The block's corner in the picture, and the first pixel's place in the block.
  int left;
  int top;
  int first;

  /// The pixels' top left corners, as offsets from a point.
  [[nodiscard]] HWY_INLINE Floats x_from(float origin) const {
    return load(&block_x[first]) + (to_float(left) - origin);
  }
  [[nodiscard]] HWY_INLINE Floats y_from(float origin) const {
    return load(&block_y[first]) + (to_float(top) - origin);
  }

  [[nodiscard]] HWY_INLINE Mask may_show(Floats inverse_depth) const {
    return (load(&block.transmittance[first]) > 0.0F) &
           (inverse_depth > load(&block.farthest[first]));
  }

  /// Covers so much of each pixel that `may_show`, behind what is there. Returns the share gained.
  [[nodiscard]] HWY_INLINE Floats cover(Mask shows, Floats inverse_depth, Floats coverage,
                                        bool abuts) const {
    shows = shows & (coverage > min_coverage);
    const Mask in_front = shows & (inverse_depth > load(&block.nearest[first]));
    const Floats transmittance = load(&block.transmittance[first]);
    Floats rest = abuts ? transmittance - coverage : transmittance * (1.0F - coverage);
    rest = select(in_front, select(rest < opaque, 0.0F, rest), transmittance);
    Floats share = (transmittance - rest) * load(&block.mean_sample_transmittance[first]);
    if (any(shows & !in_front)) {
      const Floats before = load(&block.mean_sample_transmittance[first]);
      const Floats after = for_samples(layer.opaque().samples(), [&](auto samples) HWY_ATTR {
        return pass_between<samples>(bits_of(shows & !in_front), inverse_depth, coverage, before);
      });
      store(after, &block.mean_sample_transmittance[first]);
      share += (before - after) * transmittance;
    }
    store(rest, &block.transmittance[first]);
    return share;
  }

  /// The same for light, which hides nothing.
  [[nodiscard]] HWY_INLINE Floats shine(Mask shows, Floats inverse_depth, Floats coverage) const {
    shows = shows & (coverage > min_coverage);
    const Mask between = shows & !(inverse_depth > load(&block.nearest[first]));
    Floats open = load(&block.mean_sample_transmittance[first]);
    if (any(between)) {
      open = lane_by_lane(bits_of(between), inverse_depth, coverage, open,
                          [this](int x, int y, float own, float, float) {
                            return layer.transmittance_at(x, y, own);
                          });
    }
    return select(shows, coverage * open * load(&block.transmittance[first]), 0.0F);
  }

  HWY_INLINE void add(const Vec3s& color) const {
    store(load(&block.red[first]) + color.x, &block.red[first]);
    store(load(&block.green[first]) + color.y, &block.green[first]);
    store(load(&block.blue[first]) + color.z, &block.blue[first]);
  }

  /// Tells the layer's witness, if it has one, what a stroke has covered.
  HWY_INLINE void report(const Stroke& stroke, Floats share, Floats inverse_depth,
                         const Vec3s& color) const {
    if (HWY_LIKELY(!layer.pass_callback())) return;
    std::array<StrokeBlock::Plane, 5> values;
    store(share, values[0].data());
    store(inverse_depth, values[1].data());
    store(color.x, values[2].data());
    store(color.y, values[3].data());
    store(color.z, values[4].data());
    for (int lane = 0; lane < lane_count; ++lane) {
      const int x = left + (first + lane) % block_side;
      const int y = top + (first + lane) / block_side;
      if (!(values[0][lane] > 0) || x >= layer.pixels().right || y >= layer.pixels().bottom)
        continue;
      layer.pass_callback()({stroke,
                             x,
                             y,
                             values[0][lane],
                             values[1][lane],
                             {values[2][lane], values[3][lane], values[4][lane]}});
    }
  }

 private:
  /// Where some of a pixel's samples are nearer than the stroke, it covers only the others. Returns
  /// the mean clearness of each pixel's samples.
  template <int samples>
  [[nodiscard]] HWY_INLINE Floats pass_between(unsigned lanes, Floats inverse_depth,
                                               Floats coverage, Floats mean) const {
    // Whole numbers have the same sum in any order.
    constexpr float steps = 1 << 24;
    const auto cover_samples = [this](int x, int y, float own, float covered,
                                      float before) HWY_ATTR {
      const hn::CappedTag<float, samples> tag;
      const hn::RebindToSigned<decltype(tag)> whole;
      const int index = layer.opaque().index_of(x, y);
      float* transmittance = layer.sample_transmittance() + index;
      // An even pixel has no clearness of its own yet.
      const float* from = before == 1 ? all_clear.data() : transmittance;
      auto sum = hn::Zero(whole);
      for (std::size_t i = 0; i < samples; i += hn::Lanes(tag)) {
        const auto behind =
            hn::LoadU(tag, layer.opaque().inverse_depth() + index + i) < hn::Set(tag, own);
        const auto earlier = hn::LoadU(tag, from + i);
        const auto after = hn::IfThenElse(behind, earlier * hn::Set(tag, 1 - covered), earlier);
        hn::StoreU(after, tag, transmittance + i);
        sum += hn::ConvertTo(whole, after * hn::Set(tag, steps));
      }
      return to_float(hn::GetLane(hn::SumOfLanes(whole, sum))) / (steps * samples);
    };
    return lane_by_lane(lanes, inverse_depth, coverage, mean, cover_samples);
  }

  /// Replaces the value of each lane named in `lanes` with `step(x, y, nearness, coverage, value)`.
  template <class Step>
  [[nodiscard]] HWY_INLINE Floats lane_by_lane(unsigned lanes, Floats inverse_depth,
                                               Floats coverage, Floats value,
                                               const Step& step) const {
    std::array<StrokeBlock::Plane, 3> values;
    store(inverse_depth, values[0].data());
    store(coverage, values[1].data());
    store(value, values[2].data());
    for (; lanes != 0; lanes &= lanes - 1) {
      const int lane = std::countr_zero(lanes);
      values[2][lane] = step(left + (first + lane) % block_side, top + (first + lane) / block_side,
                             values[0][lane], values[1][lane], values[2][lane]);
    }
    return load(values[2].data());
  }
};

/// Calls `shape.blend_lanes` over the blocks of one strip that hold pixels from `left` to `right`.
template <class OrganShape>
HWY_INLINE void scan_strip(StrokeLayer& layer, int left, int right, int top,
                           const OrganShape& shape) {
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
