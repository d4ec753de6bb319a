// The height of bark, after section 6 of Oppenheimer, "Fractals, Computers and DNA". Fractal noise
// is added to a ramp that runs around the limb, and the sum goes through a sawtooth. Bark that
// breaks into scales instead is cellular noise. Every pattern repeats once per revolution, so there
// is no seam. Each scale of detail fades to its mean before it is smaller than a pixel, so there is
// no shimmer. Unnamed coefficients are shape data.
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

#include "core/simd/cells-inl.hpp"
#include "vegetation/wood/bark_relief.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// A position on the unrolled bark, in ridge widths: x across the grain and y along the limb.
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

  /// Returns a cell of about that size and shape. Its lengths are in ridge widths.
  [[nodiscard]] HWY_INLINE Cell cell(float across, float stretch, std::uint32_t salt) const {
    const Floats period = max(floor(ridges * across + 0.5F), 2.0F);
    const Floats x_scale = period / ridges;
    const float y_scale = across / stretch;
    const Cell raw = wrapped_cell(x * x_scale, y * y_scale, period, salt);
    const Noise inset{raw.inset.value, raw.inset.d_dx * x_scale, raw.inset.d_dy * y_scale};
    return {inset * (1.0F / sqrt(square(inset.d_dx) + square(inset.d_dy))), raw.x / x_scale,
            raw.y * (1 / y_scale), raw.id};
  }

  [[nodiscard]] HWY_INLINE BarkCoords moved(Floats across, Floats along) const {
    return {x + across, y + along, ridges, pixel};
  }
};

/// Returns the position of the first two of Vertex::texture, for a pixel of `pixel` ridge widths.
HWY_INLINE BarkCoords bark_coords(const Bark& bark, Floats turns, Floats distance, Floats ridges,
                                  Floats pixel) {
  const Floats y = distance * ridges * (1 / (2 * pi));
  return {turns * ridges - bark.spiral * y, y, ridges, pixel};
}

/// The ridges and furrows at a point.
struct Relief {
  /// The bark's height above its mean, in ridge widths.
  Noise height;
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

/// A surface that is cut by grooves, from a height of 1 down to 0.
struct Carving {
  Noise height{1, 0, 0};
  /// The means of the height and of its square.
  Floats mean = 1;
  Floats mean_square = 1;
  /// A random shade for each plate between the grooves, with a mean of 0.
  Floats shade = 0;

  /// Cuts a `groove` to a fraction `depth` of the height. Its sides cover `share` of the surface.
  HWY_INLINE void cut(const Noise& groove, Floats depth, float share) {
    height = product(
        height, {blend(Floats(1), groove.value, depth), groove.d_dx * depth, groove.d_dy * depth});
    // Over a groove's side, its depth has a mean of 1/3 and a mean square of 1/5.
    mean *= 1.0F - depth * (share / 3);
    mean_square *= 1.0F - depth * (2 * share / 3) + square(depth) * (share / 5);
  }
};

/// Cuts Oppenheimer's furrows, and the cracks across them. `fray` roughens their edges.
HWY_INLINE void cut_furrows(const Bark& bark, const BarkCoords& coords, const Noise& fray,
                            Carving& surface) {
  constexpr float peak = 0.6F;
  const float weight = 1 - ramify::square(bark.scales);
  const Noise wander = coords.noise(0.25F, 4, 1.3F * bark.wiggle, 1) +
                       coords.noise(0.8F, 4.5F, 0.75F * bark.wiggle, 2) + fray;
  const Floats phase = coords.x + wander.value;
  const Floats tooth = floor(phase);
  const Floats saw = phase - tooth;
  const Mask rising = saw < peak;
  // A furrow gapes in some places and closes in others, which leaves the ridges with flat tops.
  const float mean_gape = 1 - 0.3F * bark.wiggle;
  const Floats gape =
      clamp(mean_gape + coords.noise(0.6F, 3, 0.6F * bark.wiggle, 40).value, 0.15F, 1.0F);
  const Noise from_furrow{select(rising, saw, saw - 1.0F), 1.0F + wander.d_dx, wander.d_dy};
  surface.cut(groove(from_furrow * (select(rising, 1 / peak, Floats(1 / (1 - peak))) / gape)),
              weight, mean_gape);

  // Splits run diagonally from furrow to furrow, which makes the ridges look braided.
  const Floats fine_shows = weight * detail_weight(1.8F * coords.pixel);
  surface.cut(groove((coords.noise(0.5F, 3.5F, 1, 5) + fray * 0.8F) * 7.0F),
              std::min(1.3F * bark.wiggle, 0.8F) * fine_shows, 0.27F);

  // Cracks cross each ridge at its own heights, and each plate between them has its own shade.
  const Ints ridge = lattice(tooth - coords.ridges * floor((tooth + 0.5F) / coords.ridges));
  const Floats offset = uniform_of(hash(ridge, 1U));
  const Floats rate = (0.7F + 0.8F * offset) * (1 / bark.stretch);
  const Floats along =
      coords.y * rate + 9.0F * offset + 0.4F * fray.value + 0.7F * saw * (offset - 0.5F);
  const Floats crack = floor(along + 0.5F);
  const Noise from_crack{along - crack, 0.4F * fray.d_dx, rate + 0.4F * fray.d_dy};
  const Floats opening = uniform_of(hash(ridge + 77U, lattice(crack)));
  surface.cut(groove(from_crack * (4.5F * bark.stretch)),
              min(1.7F * bark.plates * opening, 1.0F) * fine_shows, 0.44F / bark.stretch);
  surface.shade += (weight * bark.plates) * (uniform_of(hash(ridge, lattice(floor(along)))) - 0.5F);
}

/// Cuts the fissures around scales, and tilts each so that its lower edge lifts.
HWY_INLINE void cut_scales(const Bark& bark, const BarkCoords& coords, const Noise& fray,
                           Carving& surface) {
  constexpr float mean_fissure = 0.17F;
  const Cell scale = coords
                         .moved(fray.value + coords.noise(0.45F, 2, 0.5F * bark.wiggle, 41).value,
                                1.6F * fray.value)
                         .cell(0.8F, bark.stretch, 42);
  // Fissures along the limb open wider than those across it, because a limb grows in girth.
  const Floats width = mean_fissure * (0.45F + 0.8F * abs(scale.inset.d_dx)) *
                       max(1.0F + coords.noise(0.5F, 2, 1.2F, 43).value, 0.2F);
  const Floats shows = bark.scales * detail_weight(0.5F * coords.pixel / bark.stretch);
  surface.cut(groove(scale.inset * (1.0F / width)), shows,
              std::min(1.6F * mean_fissure * (1.1F + 0.6F / bark.stretch), 1.0F));
  const Floats tilt_x = 0.6F * (scale.random(0) - 0.5F);
  const Floats tilt_y = scale.random(1) * (-0.45F / bark.stretch);
  const Floats thickness = 0.4F * (scale.random(2) - 0.5F) + tilt_x * scale.x + tilt_y * scale.y;
  surface.height =
      product(surface.height, Noise{1, 0, 0} + Noise{thickness, tilt_x, tilt_y} * shows);
  surface.shade += shows * (scale.random(3) - 0.5F);
}

/// Returns the relief of bark whose furrows have the fraction `depth` of their greatest depth.
HWY_INLINE Relief relief_of(const Bark& bark, const BarkCoords& coords, Floats depth) {
  depth *= detail_weight(coords.pixel * 0.85F);
  if (!any(depth > 0.0F)) return {{0, 0, 0}, 1, 1};
  const Noise fray = coords.noise(2.3F, 1.7F, 0.24F * bark.wiggle, 3) +
                     coords.noise(6.5F, 1.2F, 0.13F * bark.wiggle, 4) +
                     coords.noise(17, 1, 0.05F * bark.wiggle, 18);
  Carving surface{};
  if (bark.scales < 1) cut_furrows(bark, coords, fray, surface);
  if (bark.scales > 0) cut_scales(bark, coords, fray, surface);

  // Some ridges have worn down more than others.
  const Noise wear = coords.noise(0.7F, 2.4F, 0.35F * bark.wiggle, 27);
  const Floats light = square(surface.height.value) / surface.mean_square;
  const Noise height = product(surface.height, wear + Noise{1, 0, 0});
  return {Noise{height.value - surface.mean, height.d_dx, height.d_dy} * (furrow_depth * depth),
          1.0F + sqrt(depth) *
                     (0.86F * (light - 1.0F) + (0.5F * wear.value + 0.4F * surface.shade) * light),
          blend(Floats(1), surface.height.value, min(4.0F * depth, 1.0F))};
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
