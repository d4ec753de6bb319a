// Looking up shadow maps, after Fernando's percentage-closer soft shadows: a first few taps find
// how far off the blockers are, and that sets how widely the rest are spread. So a shadow is sharp
// where it touches its caster and soft far from it.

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

/// Random numbers that belong to a place in the image.
struct Jitter {
  /// A point of the unit circle.
  Floats cosine;
  Floats sine;
  Floats uniform;
};

/// Each lane's own place in the finest map that holds it.
class ShadowProbe {
 public:
  HWY_INLINE ShadowProbe(const SunShadows& shadows, const Vec3s& position, const Vec3s& sunny_side,
                         Floats bias, const Jitter& jitter)
      : texels_(shadows.texels()), jitter_(jitter), bias_(bias) {
    const Floats across = dot(position, shadows.right());
    const Floats down = dot(position, shadows.down());
    // Jitter dissolves the line between two maps.
    const Floats margin = SunShadows::widest_penumbra_texels * (1.3F + 0.7F * jitter.uniform);
    for (const SunShadows::Map& map : shadows.maps()) {
      const Floats x = (across - map.origin.x) * (1 / map.texel);
      const Floats y = (down - map.origin.y) * (1 / map.texel);
      const Mask takes = (!found) & (min(x, to_float(map.width) - x) > margin) &
                         (min(y, to_float(map.height) - y) > margin);
      x_ = select(takes, x, x_);
      y_ = select(takes, y, y_);
      texel = select(takes, map.texel, texel);
      width_ = select(takes, Ints(map.width), width_);
      first_ = select(takes, Ints(static_cast<std::uint32_t>(map.first_texel)), first_);
      found = found | takes;
      if (!any(!found)) break;
    }
    // Lifting the point off its surface keeps the surface from shadowing itself.
    const Floats lift = bias * shadows.settings().bias_texels;
    x_ += dot(sunny_side, shadows.right()) * lift;
    y_ += dot(sunny_side, shadows.down()) * lift;
    inverse_depth_ =
        dot(position + sunny_side * (texel * lift), shadows.settings().to_sun) + texel * lift;
  }

  /// How far toward the sun the blocker is, at a tap this many texels out; 0 or less for none.
  [[nodiscard]] HWY_INLINE Floats blocker_at(Vec2 tap, Floats radius) const {
    const Floats x = x_ + (tap.x * jitter_.cosine - tap.y * jitter_.sine) * radius;
    const Floats y = y_ + (tap.x * jitter_.sine + tap.y * jitter_.cosine) * radius;
    const Ints index = select(found, first_ + truncate(y) * width_ + truncate(x), Ints(0));
    // The farther out a tap, the higher a sloping surface may itself stand there.
    return gather(texels_, index) -
           (inverse_depth_ + radius * texel * bias_ * (1.5F * glm::length(tap)));
  }

  Mask found = no_lanes();
  Floats texel = 1;

 private:
  const float* texels_;
  const Jitter& jitter_;
  Floats bias_;
  Floats x_ = 20;
  Floats y_ = 20;
  Floats inverse_depth_ = 0;
  Ints width_ = 0U;
  Ints first_ = 0U;
};

/// The share of the sun that reaches each point. `sunny_side` is its unit normal on that side;
/// `bias` is 1 for a surface that is itself in the maps, and may be 0 for one that is not.
HWY_INLINE Floats sun_visibility(const SunShadows& shadows, const Vec3s& position,
                                 const Vec3s& sunny_side, Floats bias, const Jitter& jitter) {
  if (shadows.maps().empty()) return 1;
  const ShadowProbe probe(shadows, position, sunny_side, bias, jitter);
  if (!any(probe.found)) return 1;

  constexpr float min_radius = 1.1F;
  constexpr float widest = SunShadows::widest_penumbra_texels;
  // Blockers are sought as far as one some 12 m away could reach.
  const Floats search = clamp(12 * shadows.spread() / probe.texel, min_radius, widest);
  Floats blockers = 0;
  Floats inverse_depths = 0;
  const std::span<const Vec2> taps = shadows.taps();
  for (std::size_t tap = 0; tap <= taps.size(); tap += 2) {
    const Floats height = probe.blocker_at(tap == 0 ? Vec2{0} : taps[tap - 1], search);
    blockers += select(height > 0.0F, 1.0F, Floats(0));
    inverse_depths += select(height > 0.0F, 1.0F / max(height, probe.texel), Floats(0));
  }
  const Mask shaded = probe.found & (blockers > 0.0F);
  if (!any(shaded)) return 1;

  // A harmonic mean, so that the nearest blockers decide.
  const Floats height = blockers / max(inverse_depths, 1e-20F);
  const Floats radius = clamp(height * shadows.spread() / probe.texel, min_radius, widest);
  Floats open = 0;
  for (const Vec2& tap : taps)
    open += select(probe.blocker_at(tap, radius) > 0.0F, 0.0F, Floats(1));
  return select(shaded, open * (1 / to_float(taps.size())), 1.0F);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
