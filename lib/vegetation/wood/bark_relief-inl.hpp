// The height of bark, after section 6 of Oppenheimer, "Fractals, Computers and DNA". Fractal noise
// is added to a ramp that runs around the limb, and the sum goes through a sawtooth. The ramp and
// the noise both repeat once per revolution, so there is no seam. Each scale of detail fades to its
// mean before it is smaller than a pixel, so there is no shimmer.
//
// The bark shader tilts normals by it, and LimbSurface displaces vertices by it.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_VEGETATION_BARK_RELIEF_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_VEGETATION_BARK_RELIEF_INL
#undef RAMIFY_VEGETATION_BARK_RELIEF_INL
#else
#define RAMIFY_VEGETATION_BARK_RELIEF_INL
#endif

#include "core/simd/noise-inl.hpp"
#include "vegetation/wood/bark_relief.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// A position on the unrolled bark, in ridge widths: x around the limb and y along it.
struct BarkCoords {
  Floats x;
  Floats y;
  /// The number of ridges around the limb.
  Floats ridges;
  /// How many ridges a pixel spans.
  Floats pixel;

  /// Returns noise with about `across` cells per ridge, each `stretch` times as long as it is wide.
  [[nodiscard]] HWY_INLINE Noise noise(float across, float stretch, float strength,
                                       std::uint32_t salt) const {
    const Floats period = max(floor(ridges * across + 0.5F), 2.0F);
    const Floats x_scale = period / ridges;
    const float y_scale = across / stretch;
    const Floats kept = strength * detail_weight(pixel * (0.8F * std::max(across, y_scale)));
    if (!any(kept > 0.0F)) return {0, 0, 0};
    const Noise raw = wrapped_noise(x * x_scale, y * y_scale, period, salt);
    return {raw.value * kept, raw.d_dx * x_scale * kept, raw.d_dy * y_scale * kept};
  }
};

/// The ridges and furrows at a point.
struct Relief {
  /// The bark's height above its mean, in ridge widths, and the gradient of that.
  Floats height;
  Floats slope_x;
  Floats slope_y;
  /// A factor for the colour, with a mean of about 1.
  Floats tint;
  /// From 0 in a furrow to 1 on a ridge.
  Floats crest;
};

/// Returns the height of a groove with a sharp floor: 0 at an `offset` of 0, rising to 1 at ±1.
HWY_INLINE Noise groove(const Noise& offset) {
  const Floats rest = 1.0F - min(abs(offset.value), 1.0F);
  const Floats steepness = rest * select(offset.value < 0.0F, -2.0F, Floats(2));
  return {1.0F - rest * rest, steepness * offset.d_dx, steepness * offset.d_dy};
}

HWY_INLINE Noise product(const Noise& a, const Noise& b) {
  return {a.value * b.value, a.d_dx * b.value + a.value * b.d_dx,
          a.d_dy * b.value + a.value * b.d_dy};
}

/// Blends from a constant height of 1, at an `amount` of 0, to `height` at an `amount` of 1.
HWY_INLINE Noise partly(const Noise& height, Floats amount) {
  return {blend(Floats(1), height.value, amount), height.d_dx * amount, height.d_dy * amount};
}

HWY_INLINE Noise operator*(const Noise& noise, Floats factor) {
  return {noise.value * factor, noise.d_dx * factor, noise.d_dy * factor};
}

/// `maturity` is Ring::maturity.
HWY_INLINE Relief furrows(const Bark& bark, const BarkCoords& coords, Floats maturity) {
  constexpr float peak = 0.6F;
  const Noise fray = coords.noise(2.3F, 1.7F, 0.3F * bark.wiggle, 3) +
                     coords.noise(6.5F, 1.2F, 0.13F * bark.wiggle, 4) +
                     coords.noise(17, 1, 0.05F * bark.wiggle, 18);
  const Noise wander = coords.noise(0.25F, 4, 1.5F * bark.wiggle, 1) +
                       coords.noise(0.8F, 4.5F, 0.9F * bark.wiggle, 2) + fray;
  const Floats phase = coords.x + wander.value;
  const Floats tooth = floor(phase);
  const Floats saw = phase - tooth;
  const Mask rising = saw < peak;
  const Noise from_furrow{select(rising, saw, saw - 1.0F), 1.0F + wander.d_dx, wander.d_dy};
  Noise height = groove(from_furrow * select(rising, 1 / peak, Floats(1 / (1 - peak))));

  // Splits run diagonally from furrow to furrow, which makes the ridges look braided.
  const Noise split = coords.noise(0.55F, 3, 1, 5) + fray * 0.8F;
  const float split_depth = std::min(1.6F * bark.wiggle, 0.9F);
  const Floats fine_shows = detail_weight(2.2F * coords.pixel);
  height = product(height, partly(groove(split * 5.0F), split_depth * fine_shows));

  // Cracks cross each ridge at its own heights, and each plate between them has its own shade.
  const Ints ridge = lattice(tooth - coords.ridges * floor((tooth + 0.5F) / coords.ridges));
  const Floats offset = uniform_of(hash(ridge, 1U));
  const Floats rate = 0.25F + 0.3F * offset;
  const Floats along =
      coords.y * rate + 9.0F * offset + 0.5F * fray.value + 0.25F * saw * (offset - 0.5F);
  const Floats crack = floor(along + 0.5F);
  const Noise from_crack{along - crack, 0.5F * fray.d_dx, rate + 0.5F * fray.d_dy};
  const Floats opening = uniform_of(hash(ridge + 77U, lattice(crack)));
  height = product(height, partly(groove(from_crack * 14.0F),
                                  min(1.7F * bark.plates * opening, 1.0F) * fine_shows));
  const Floats shade = uniform_of(hash(ridge, lattice(floor(along)))) - 0.5F;

  // Some ridges have worn down more than others.
  const Noise wear = coords.noise(0.7F, 2.4F, 0.3F * bark.wiggle, 27);
  const Floats light = square(height.value);
  height = product(height, wear + Noise{1, 0, 0});

  // The means of the height and of its square are 2/3 and 8/15, minus what the splits and cracks
  // remove.
  const Floats mean_light = 0.533F - (0.132F * split_depth + 0.025F * bark.plates) * fine_shows;
  const Floats mean = 0.667F - (0.085F * split_depth + 0.02F * bark.plates) * fine_shows;
  const Floats depth = bark.roughness * maturity * detail_weight(coords.pixel * 1.1F);
  return {furrow_depth * depth * (height.value - mean), furrow_depth * depth * height.d_dx,
          furrow_depth * depth * height.d_dy,
          1.0F + depth * (0.88F * (light / mean_light - 1.0F) + 0.5F * wear.value * light +
                          0.55F * bark.plates * shade * height.value),
          height.value};
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
