// Keeps thin twigs visible against a bright sky. A twig that covers a third of a pixel takes a
// third of the light away, but if the sky is far brighter than white, the rest is still white.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_SHADING_TWIG_CONTRAST_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_SHADING_TWIG_CONTRAST_INL
#undef RAMIFY_SHADING_TWIG_CONTRAST_INL
#else
#define RAMIFY_SHADING_TWIG_CONTRAST_INL
#endif

#include "core/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Returns the factor for the radiance of a `backlight`, in a pixel of which the fraction `covered`
/// is hidden by something sharp. After the tone curve, the pixel is then about as dark as if the
/// two had been toned separately. It is 1 for an ordinary sky, and where nothing is in front.
HWY_INLINE Floats backlight_gain(const Vec3s& backlight, Floats covered) {
  // The tone curve is nearly straight below this radiance.
  constexpr float knee = 0.6F;
  constexpr float strength = 2;
  const Floats excess = max(max(max(backlight.x, backlight.y), backlight.z) - knee, 0.0F);
  return 1.0F / (1.0F + strength * saturate(covered) * excess);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
