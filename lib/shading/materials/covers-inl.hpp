// The texture of each Cover. Near the eye, real blades, leaves and stones lie on top of it. Each
// scale of detail fades to its mean before it is smaller than a pixel. Unnamed coefficients are
// sizes in metres and strengths.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_SHADING_COVERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_SHADING_COVERS_INL
#undef RAMIFY_SHADING_COVERS_INL
#else
#define RAMIFY_SHADING_COVERS_INL
#endif

#include "core/simd/cells-inl.hpp"
#include "models/environment/land_settings.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// The coordinates at which the ground's noise is evaluated, in metres.
struct GroundCoords {
  Floats x;
  Floats z;
  /// The length of ground that a pixel spans.
  Floats pixel;
  std::uint32_t salt;

  /// Returns noise with cells of `size` metres, faded out as they shrink toward a pixel. Its slopes
  /// are those of a relief that is as high as it is wide.
  [[nodiscard]] HWY_INLINE Noise noise(float size, float strength, std::uint32_t layer) const {
    const Floats kept = strength * detail_weight(pixel * (0.7F / size));
    if (!any(kept > 0.0F)) return {0, 0, 0};
    const Noise raw = HWY_NAMESPACE::noise(x * (1 / size) + 0.37F * to_float(layer),
                                           z * (1 / size) + 0.61F * to_float(layer), salt + layer);
    return raw * kept;
  }

  /// Returns loose pieces of about `size` metres that lie side by side. The value is the change in
  /// brightness, with a mean of about 0. `dome` is how round each is, or how hollow if it is
  /// negative, and the others are how much they differ in tilt and in shade.
  [[nodiscard]] HWY_INLINE Noise pieces(float size, float dome, float tilt, float contrast,
                                        std::uint32_t layer) const {
    constexpr float period = 1 << 20;
    const float mean_gap = dome != 0 ? 0.42F : 0.25F;
    const Floats kept = detail_weight(pixel * (0.55F / size));
    if (!any(kept > 0.0F)) return {0, 0, 0};
    const Cell cell = wrapped_cell(x * (1 / size), z * (1 / size), period, salt + layer);
    // A round piece does not fill the corners of its cell.
    const Floats to_rim =
        dome != 0 ? 0.36F + 0.34F * cell.random(3) - sqrt(square(cell.x) + square(cell.y))
                  : Floats(1);
    const Floats gap = smoothstep(0.16F, 0, min(cell.inset.value, to_rim));
    return Noise{contrast * (3.0F * square(cell.random(0)) - 1.0F) * (1.0F - gap) -
                     0.7F * (gap - mean_gap),
                 (tilt * (cell.random(1) - 0.5F) - dome * cell.x) * (1.0F - gap),
                 (tilt * (cell.random(2) - 0.5F) - dome * cell.y) * (1.0F - gap)} *
           kept;
  }
};

/// One cover at a point.
struct CoverTexture {
  Vec3s color;
  /// Only its gradient is used.
  Noise relief;
};

HWY_INLINE CoverTexture mottled(const Color& color, const Noise& pattern, Floats warmth,
                                float relief) {
  return {Vec3s(color) * Vec3s{1.0F + warmth, 1, 1.0F - 1.2F * warmth} *
              max(1.0F + pattern.value, 0.08F),
          pattern * relief};
}

/// `mown` is from 0 in a meadow to 1 on a lawn, which is greener and more even. `dye` is as in
/// CoverSample.
HWY_INLINE Vec3s grass_color(const GroundCover& cover, const GroundCoords& coords, Floats mown,
                             Floats dye) {
  const Floats evenness = 1.0F - 0.55F * mown;
  const Floats broad =
      (coords.noise(140, 0.45F, 1).value + coords.noise(27, 0.5F, 2).value) * evenness;
  const Floats patches = coords.noise(6.5F, 0.5F, 3).value * evenness;
  const Floats clumps =
      (coords.noise(1.7F, 0.5F, 4).value + coords.noise(0.55F, 0.35F, 5).value) * evenness;
  const Floats dry = smoothstep(
      -0.7F, 1.15F, broad + patches + 0.7F * clumps + (2.5F * cover.dryness - 1.05F) - 0.3F * mown);
  // The lushest places are the darkest and the bluest.
  const Floats lush = saturate(-0.9F * patches - 0.8F * clumps - 0.3F * broad);
  const Vec3s natural =
      blend(Vec3s(cover.grass) * blend(Vec3{1}, Vec3{0.55F, 0.7F, 0.8F}, lush), cover.dry, dry);
  const Floats ripeness = 0.3F * (broad + 0.7F * patches + 0.7F * clumps);
  return blend(natural,
               Vec3s{1.0F + 1.25F * ripeness, 1.0F + ripeness, 1.0F + ripeness} * cover.grass, dye);
}

/// Returns the light and shade of hummocks, rushes and bushes that are too far away to be drawn.
HWY_INLINE Noise flecks_from_afar(const GroundCoords& coords) {
  Noise clumps{0, 0, 0};
  for (std::uint32_t layer = 67; const float size : {0.7F, 2.1F, 7.0F}) {
    const Floats is_fleck = smoothstep(0.012F * size, 0.06F * size, coords.pixel);
    if (any(is_fleck > 0.0F)) clumps = clumps + coords.noise(size, 1, layer) * is_fleck;
    ++layer;
  }
  return {0.2F * clumps.value - 0.45F * smoothstep(0.45F, 0.9F, -clumps.value), 0.25F * clumps.d_dx,
          0.25F * clumps.d_dy};
}

HWY_INLINE CoverTexture sward_texture(const GroundCover& cover, const GroundCoords& coords,
                                      Floats mown, Floats dye) {
  const Noise tussocks = (coords.noise(0.19F, 0.22F, 6) + coords.noise(0.05F, 0.2F, 7) +
                          coords.noise(0.013F, 0.3F, 19)) *
                         (1.0F - 0.5F * mown);
  const Noise flecks = cover.grass_height.mean > 0
                           ? flecks_from_afar(coords) * ((1.0F - mown) * (1.0F - dye))
                           : Noise{0, 0, 0};
  const Vec3s color = grass_color(cover, coords, mown, dye) *
                      ((1.0F + tussocks.value) * max(1.0F + flecks.value, 0.1F));
  const Floats is_near = cover.grass_height.mean > 0
                             ? smoothstep(0.02F, 0.008F, coords.pixel) * (1.0F - dye)
                             : Floats(0);
  if (!any(is_near > 0.0F)) return {color, tussocks * 0.25F + flecks * 0.3F};
  // Between the blades lies a thatch of dead ones, with dark gaps.
  const Noise straws = (coords.noise(0.028F, 0.6F, 70) + coords.noise(0.009F, 0.9F, 71)) * is_near;
  return {blend(color, Vec3s(cover.dry * 0.6F), is_near * smoothstep(-0.3F, 0.7F, straws.value)) *
              max(1.0F + straws.value - 0.2F * is_near, 0.15F),
          tussocks * 0.25F + flecks * 0.3F + straws * 0.2F};
}

HWY_INLINE CoverTexture soil_texture(const Color& color, const GroundCoords& coords) {
  const Noise damp =
      coords.noise(37, 0.25F, 62) + coords.noise(4.1F, 0.14F, 30) + coords.noise(0.9F, 0.25F, 31);
  const Noise clods = coords.noise(0.23F, 0.2F, 32) + coords.noise(0.07F, 0.22F, 33) +
                      coords.noise(0.021F, 0.26F, 34) + coords.noise(0.006F, 0.3F, 35);
  const Noise crumbs = coords.pieces(0.016F, 1.2F, 0.8F, 0.5F, 36) *
                       smoothstep(-0.1F, 0.35F, clods.value - damp.value);
  const Noise lumps = coords.pieces(0.06F, 1.5F, 0.8F, 0.4F, 65) *
                      smoothstep(0.02F, 0.12F, damp.value + clods.value);
  const Noise pattern = clods + crumbs * 0.5F + lumps * 0.55F;
  return mottled(color,
                 {pattern.value + damp.value, pattern.d_dx + 0.15F * damp.d_dx,
                  pattern.d_dy + 0.15F * damp.d_dy},
                 -0.12F * damp.value, 0.55F);
}

HWY_INLINE CoverTexture gravel_texture(const Color& color, const GroundCoords& coords) {
  const Noise wear = coords.noise(2.3F, 0.17F, 37) + coords.noise(0.4F, 0.14F, 38) +
                     coords.noise(0.11F, 0.2F, 66) + coords.noise(0.04F, 0.42F, 39);
  const Noise chips =
      coords.pieces(0.016F, 1.1F, 0.9F, 0.3F, 40) + coords.pieces(0.006F, 1, 0.8F, 0.3F, 41) * 0.6F;
  return mottled(color * 0.85F, chips + Noise{wear.value, 0.4F * wear.d_dx, 0.4F * wear.d_dy},
                 0.15F * wear.value, 0.8F);
}

HWY_INLINE CoverTexture stones_texture(const Color& color, const GroundCoords& coords) {
  const Noise heaps = coords.noise(2.7F, 0.25F, 42) + coords.noise(0.6F, 0.3F, 43);
  const Noise stones = coords.pieces(0.15F, 1.3F, 0.8F, 0.4F, 44) +
                       coords.pieces(0.04F, 1.2F, 0.8F, 0.4F, 45) * 0.65F +
                       coords.noise(0.008F, 0.2F, 46);
  return mottled(color * 0.8F, stones + heaps, 0.14F * (heaps.value + stones.value), 0.7F);
}

HWY_INLINE CoverTexture sand_texture(const Color& color, const GroundCoords& coords) {
  constexpr float ripple_length = 0.13F;
  const Noise dunes =
      coords.noise(5, 0.1F, 47) + coords.noise(0.8F, 0.09F, 48) + coords.noise(0.21F, 0.06F, 49);
  const Noise grains = coords.noise(0.03F, 0.06F, 50) + coords.noise(0.004F, 0.2F, 51);
  // The wind's ripples have a steep side and a gentle one.
  const Floats turns =
      (0.8F * coords.x + 0.6F * coords.z) * (1 / ripple_length) + 22.0F * dunes.value;
  const Floats steep = smoothstep(0.2F, 0.1F, abs(turns - floor(turns) - 0.5F));
  const Floats slope = (0.1F - 0.33F * steep) *
                       detail_weight(coords.pixel * (1.6F / ripple_length)) *
                       smoothstep(-0.05F, 0.05F, dunes.value);
  return mottled(color, dunes + grains + Noise{0, 0.8F * slope, 0.6F * slope}, 0.2F * dunes.value,
                 0.8F);
}

HWY_INLINE CoverTexture litter_texture(const Color& color, const GroundCoords& coords) {
  const Noise drifts =
      coords.noise(3.1F, 0.4F, 52) + coords.noise(0.6F, 0.4F, 53) + coords.noise(0.17F, 0.4F, 54);
  const Noise leaves = coords.pieces(0.045F, 0, 1.1F, 0.5F, 55) * 0.7F +
                       coords.pieces(0.012F, 0, 1, 0.6F, 56) * 0.8F;
  return mottled(color, drifts + leaves + flecks_from_afar(coords) * 1.6F,
                 0.16F * (drifts.value + leaves.value), 0.6F);
}

HWY_INLINE CoverTexture moss_texture(const Color& color, const GroundCoords& coords) {
  const Noise cushions =
      coords.noise(1.4F, 0.4F, 57) + coords.noise(0.33F, 0.5F, 58) + coords.noise(0.09F, 0.45F, 59);
  const Noise fronds = coords.noise(0.022F, 0.55F, 60) + coords.noise(0.007F, 0.5F, 61);
  return mottled(color, cushions + fronds + flecks_from_afar(coords) * 1.6F, 0.22F * cushions.value,
                 0.5F);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
