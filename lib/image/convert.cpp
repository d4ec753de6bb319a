#include "image/convert.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "image/convert.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int max_lanes = 16;
using FloatTag = hn::CappedTag<float, max_lanes>;
using Floats = hn::Vec<FloatTag>;

/// The largest number that an EXR file's half floats hold.
constexpr float largest_half = 65504;

// Bayer's ordered dither gives the threshold that is added before truncating to 8 bits. Thresholds
// lie strictly between 0 and 1, so a value that is exactly an 8-bit level is unchanged. Noise would
// also hide banding, but a short period is something that PNG's compressor can find and reuse.
constexpr int dither_bits = 3;
constexpr int dither_period = 1 << dither_bits;

constexpr float dither_threshold(int x, int y) {
  int rank = 0;
  for (int bit = 0; bit < dither_bits; ++bit) {
    rank = 4 * rank + 2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1);
  }
  return (static_cast<float>(rank) + 0.5F) / (dither_period * dither_period);
}

/// Each row continues past its period, so that a whole vector can be loaded at any phase.
constexpr auto dither_rows = [] {
  std::array<std::array<float, dither_period + max_lanes>, dither_period> rows{};
  for (int y = 0; y < dither_period; ++y) {
    for (int x = 0; x < dither_period + max_lanes; ++x) rows[y][x] = dither_threshold(x, y);
  }
  return rows;
}();

HWY_INLINE Floats broadcast(float value) { return hn::Set(FloatTag(), value); }

/// Clamps to [0, largest], and turns NaN into 0. SIMD targets disagree on the Max of a NaN, but all
/// agree that it is not greater than zero.
HWY_INLINE Floats clamp_to(Floats value, float largest) {
  return hn::Min(hn::IfThenElseZero(hn::Gt(value, broadcast(0)), value), broadcast(largest));
}

/// The sRGB transfer function on [0, 1], within 3e-6. Its power of 5/12 is a smooth function of the
/// fourth root, which is identical on every target. The polynomial interpolates that function at
/// Chebyshev nodes.
HWY_INLINE Floats encode_srgb(Floats linear) {
  constexpr std::array<float, 7> falling_powers{0.0617343075F, -0.294247637F, 0.621002284F,
                                                -0.825280017F, 1.35457265F,   0.141958263F,
                                                -0.0597390114F};
  const Floats root = hn::Sqrt(hn::Sqrt(linear));
  Floats curve = broadcast(falling_powers[0]);
  for (std::size_t i = 1; i < falling_powers.size(); ++i) {
    curve = hn::Add(hn::Mul(curve, root), broadcast(falling_powers[i]));
  }
  const Floats toe = hn::Mul(linear, broadcast(12.92F));
  return hn::IfThenElse(hn::Le(linear, broadcast(0.0031308F)), toe, curve);
}

/// Scales a value from 0 to 1 to the sample type's range, adds `threshold`, and truncates.
template <class Sample>
HWY_INLINE auto quantise(Floats value, Floats threshold) {
  const Floats steps = hn::Mul(value, broadcast(std::numeric_limits<Sample>::max()));
  const auto whole = hn::ConvertTo(hn::RebindToSigned<FloatTag>(), hn::Add(steps, threshold));
  return hn::DemoteTo(hn::Rebind<Sample, FloatTag>(), whole);
}

template <int channels, class Sample, class Samples>
HWY_INLINE void store_pixels(Samples red, Samples green, Samples blue, Samples alpha, Sample* out) {
  const hn::Rebind<Sample, FloatTag> tag;
  if constexpr (channels == 4) {
    hn::StoreInterleaved4(red, green, blue, alpha, tag, out);
  } else {
    hn::StoreInterleaved3(red, green, blue, tag, out);
  }
}

/// Converts one vector of pixels, from index `first` of the run on.
template <int channels, class Sample>
HWY_INLINE void convert_vector(const PixelRun& run, int first, Sample* out) {
  const FloatTag tag;
  Floats red = hn::LoadU(tag, run.red + first);
  Floats green = hn::LoadU(tag, run.green + first);
  Floats blue = hn::LoadU(tag, run.blue + first);
  Floats alpha = broadcast(1);
  if constexpr (channels == 4) alpha = clamp_to(hn::LoadU(tag, run.alpha + first), 1);

  if constexpr (std::is_floating_point_v<Sample>) {
    store_pixels<channels>(clamp_to(red, largest_half), clamp_to(green, largest_half),
                           clamp_to(blue, largest_half), alpha, out);
  } else {
    const Floats nearest = broadcast(0.5F);
    if constexpr (channels == 4) {
      const Floats alpha_steps = hn::Mul(alpha, broadcast(std::numeric_limits<Sample>::max()));
      const auto visible = hn::Ge(hn::Add(alpha_steps, nearest), broadcast(1));
      const Floats divisor = hn::IfThenElse(visible, alpha, broadcast(1));
      const Floats inverse_alpha = hn::IfThenElseZero(visible, hn::Div(broadcast(1), divisor));
      red = hn::Mul(red, inverse_alpha);
      green = hn::Mul(green, inverse_alpha);
      blue = hn::Mul(blue, inverse_alpha);
    }
    const float* dither = &dither_rows[run.y % dither_period][(run.x + first) % dither_period];
    const Floats threshold = sizeof(Sample) == 1 ? hn::LoadU(tag, dither) : nearest;
    store_pixels<channels>(quantise<Sample>(encode_srgb(clamp_to(red, 1)), threshold),
                           quantise<Sample>(encode_srgb(clamp_to(green, 1)), threshold),
                           quantise<Sample>(encode_srgb(clamp_to(blue, 1)), threshold),
                           quantise<Sample>(alpha, nearest), out);
  }
}

/// Converts the last pixels of a run, too few to fill a vector, by way of padded copies: the
/// memory past the run's end may belong to another thread.
template <int channels, class Sample>
void convert_remainder(const PixelRun& run, int first, Sample* out) {
  const int count = run.count - first;
  const std::array<const float*, 4> sources{run.red, run.green, run.blue, run.alpha};
  std::array<std::array<float, max_lanes>, 4> planes{};
  for (int channel = 0; channel < channels; ++channel) {
    std::copy_n(sources[channel] + first, count, planes[channel].begin());
  }
  const PixelRun padded{.x = run.x + first,
                        .y = run.y,
                        .count = max_lanes,
                        .red = planes[0].data(),
                        .green = planes[1].data(),
                        .blue = planes[2].data(),
                        .alpha = planes[3].data()};
  std::array<Sample, max_lanes * channels> converted{};
  convert_vector<channels>(padded, 0, converted.data());
  std::copy_n(converted.begin(), count * channels, out);
}

template <int channels, class Sample>
void convert_pixels(const PixelRun run, Sample* out) {
  const int lanes = static_cast<int>(hn::Lanes(FloatTag()));
  int first = 0;
  for (; first + lanes <= run.count; first += lanes) {
    convert_vector<channels>(run, first, out + first * channels);
  }
  if (first < run.count) convert_remainder<channels>(run, first, out + first * channels);
}

template <class Sample>
void convert_to(const PixelRun& run, bool has_alpha, std::byte* pixels) {
  auto* samples = reinterpret_cast<Sample*>(pixels);
  if (has_alpha) {
    convert_pixels<4>(run, samples);
  } else {
    convert_pixels<3>(run, samples);
  }
}

void convert_kernel(const PixelRun& run, SampleType type, bool has_alpha, std::byte* pixels) {
  switch (type) {
    case SampleType::uint8:
      return convert_to<std::uint8_t>(run, has_alpha, pixels);
    case SampleType::uint16:
      return convert_to<std::uint16_t>(run, has_alpha, pixels);
    case SampleType::float32:
      return convert_to<float>(run, has_alpha, pixels);
  }
}

}  // namespace
}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(convert_kernel);

void convert_run(const PixelRun& run, SampleType type, bool has_alpha, std::byte* pixels) {
  HWY_DYNAMIC_DISPATCH(convert_kernel)(run, type, has_alpha, pixels);
}

}  // namespace ramify
#endif
