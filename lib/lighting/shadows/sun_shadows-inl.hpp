// Looks up SunShadows for the surface lighting kernel, with one point in each SIMD lane. The method
// is Fernando's "Percentage-Closer Soft Shadows": a first set of taps (samples of a shadow map)
// estimates the distance to the blockers, which sets the radius of the filter. A shadow is
// therefore sharp where it touches its caster, and soft far from it.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_LIGHTING_SUN_SHADOWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_LIGHTING_SUN_SHADOWS_INL
#undef RAMIFY_LIGHTING_SUN_SHADOWS_INL
#else
#define RAMIFY_LIGHTING_SUN_SHADOWS_INL
#endif

#include "lighting/shading_points-inl.hpp"
#include "lighting/shadows/sun_shadows.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Random numbers that depend only on a pixel's position in the image.
struct Jitter {
  /// The cosine and sine of the angle by which the filter's taps are rotated.
  Floats cosine;
  Floats sine;
  /// A uniform value from 0 to 1, which dithers the change from one shadow map to the next coarser
  /// one.
  Floats uniform;
};

/// Locates each lane's point in the finest shadow map that contains it, and samples around it.
class ShadowProbe {
 public:
  /// The parameters are those of `sun_visibility`.
  HWY_INLINE ShadowProbe(const SunShadows& shadows, const Vec3s& position,
                         const Vec3s& sunward_normal, Floats bias, const Jitter& jitter)
      : texels_(shadows.texels()), jitter_(jitter), bias_(bias) {
    const Floats across = dot(position, shadows.right());
    const Floats down = dot(position, shadows.down());
    // A jittered margin hides the seam between two maps.
    const Floats margin = SunShadows::max_penumbra_texels * (1.3F + 0.7F * jitter.uniform);
    for (const SunShadows::Map& map : shadows.maps()) {
      const Floats x = (across - map.origin.x) * (1 / map.texel_size);
      const Floats y = (down - map.origin.y) * (1 / map.texel_size);
      const Mask takes = (!found) & (min(x, to_float(map.width) - x) > margin) &
                         (min(y, to_float(map.height) - y) > margin);
      x_ = select(takes, x, x_);
      y_ = select(takes, y, y_);
      texel_size = select(takes, map.texel_size, texel_size);
      width_ = select(takes, Ints(map.width), width_);
      first_ = select(takes, Ints(static_cast<std::uint32_t>(map.first_texel)), first_);
      found = found | takes;
      if (!any(!found)) break;
    }
    // Offsetting the point along its normal keeps the surface from shadowing itself.
    const Floats lift = bias * shadows.settings().bias_texels;
    x_ += dot(sunward_normal, shadows.right()) * lift;
    y_ += dot(sunward_normal, shadows.down()) * lift;
    sun_height_ = dot(position + sunward_normal * (texel_size * lift), shadows.settings().to_sun) +
                  texel_size * lift;
  }

  /// Samples the map at `tap`, a point of the unit disk, scaled to `radius` texels. Returns the
  /// distance toward the sun to the blocker there, in metres, or 0 or less if there is none.
  [[nodiscard]] HWY_INLINE Floats blocker_at(Vec2 tap, Floats radius) const {
    const Floats x = x_ + (tap.x * jitter_.cosine - tap.y * jitter_.sine) * radius;
    const Floats y = y_ + (tap.x * jitter_.sine + tap.y * jitter_.cosine) * radius;
    const Ints index = select(found, first_ + truncate(y) * width_ + truncate(x), Ints(0));
    // The bias grows with the tap's distance, since a sloping surface rises toward the sun.
    return gather(texels_, index) -
           (sun_height_ + radius * texel_size * bias_ * (1.5F * glm::length(tap)));
  }

  /// Returns the fraction of `taps`, scaled to `radius` texels, at which there is no blocker.
  [[nodiscard]] HWY_INLINE Floats lit_fraction(std::span<const Vec2> taps, Floats radius) const {
    Floats lit = 0;
    for (const Vec2& tap : taps) lit += select(blocker_at(tap, radius) > 0.0F, 0.0F, Floats(1));
    return lit * (1 / to_float(taps.size()));
  }

  /// True in the lanes whose point is inside some map.
  Mask found = no_lanes();
  /// The width of a texel of each lane's map, in metres.
  Floats texel_size = 1;

 private:
  const float* texels_;
  const Jitter& jitter_;
  Floats bias_;
  /// The point's position in its map, in texels. The initial value is arbitrary: it remains only
  /// in lanes that are in no map, and those read a dummy texel.
  Floats x_ = 20;
  Floats y_ = 20;
  /// The point's biased position along the direction to the sun, in metres.
  Floats sun_height_ = 0;
  /// The map's width, and the index of its first texel.
  Ints width_ = 0U;
  Ints first_ = 0U;
};

/// Returns the fraction of the sun that is visible from each world-space position. `sunward_normal`
/// is the normal on the side of the surface that faces the sun. `bias` scales the depth bias: it is
/// 1 for a surface that is drawn in the maps, and may be 0 for one that is not. `is_smooth` marks
/// the surfaces on which the noise of a few taps would show.
HWY_INLINE Floats sun_visibility(const SunShadows& shadows, const Vec3s& position,
                                 const Vec3s& sunward_normal, Floats bias, Mask is_smooth,
                                 const Jitter& jitter) {
  if (shadows.maps().empty()) return 1;
  const ShadowProbe probe(shadows, position, sunward_normal, bias, jitter);
  if (!any(probe.found)) return 1;

  constexpr float min_radius = 1.1F;
  constexpr float max_radius = SunShadows::max_penumbra_texels;
  // The search covers the penumbra of a blocker up to about this far away.
  constexpr float max_blocker_metres = 12;
  const Floats search = clamp(max_blocker_metres * shadows.penumbra_per_metre() / probe.texel_size,
                              min_radius, max_radius);
  Floats blockers = 0;
  Floats inverse_distance_sum = 0;
  const std::span<const Vec2> taps = shadows.taps();
  for (std::size_t tap = 0; tap <= taps.size(); tap += 2) {
    const Floats height = probe.blocker_at(tap == 0 ? Vec2{0} : taps[tap - 1], search);
    blockers += select(height > 0.0F, 1.0F, Floats(0));
    inverse_distance_sum += select(height > 0.0F, 1.0F / max(height, probe.texel_size), Floats(0));
  }
  const Mask shaded = probe.found & (blockers > 0.0F);
  if (!any(shaded)) return 1;

  // This is a harmonic mean, so that the nearest blockers dominate.
  const Floats height = blockers / max(inverse_distance_sum, 1e-20F);
  const Floats radius =
      clamp(height * shadows.penumbra_per_metre() / probe.texel_size, min_radius, max_radius);
  const Floats rough = probe.lit_fraction(taps, radius);
  // A narrower filter covers too few texels for more taps to tell anything new.
  constexpr float min_dense_radius = 1.6F;
  const Mask is_noisy = shaded & is_smooth & (radius > min_dense_radius) & (rough > 0.0F);
  if (!any(is_noisy)) return select(shaded, rough, 1.0F);
  return select(is_noisy, probe.lit_fraction(shadows.dense_taps(), radius),
                select(shaded, rough, 1.0F));
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
