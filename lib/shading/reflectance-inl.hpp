// How a surface scatters light, with one point in each SIMD lane. Every material is a diffuse body,
// which may be thin enough to transmit, under an optional glossy coat. What the coat reflects does
// not reach the body, so no material gives back more light than it gets. All vectors are unit
// vectors, and a result is the radiance per unit of light on a white surface that faces the source.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_SHADING_REFLECTANCE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_SHADING_REFLECTANCE_INL
#undef RAMIFY_SHADING_REFLECTANCE_INL
#else
#define RAMIFY_SHADING_REFLECTANCE_INL
#endif

#include "core/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// The fractions of the light that a diffuse body sends back, and passes on to its other side.
struct BodyOptics {
  Vec3s reflectance;
  Vec3s transmittance;
};

/// At a translucency of one half, a green leaf transmits as much green as it reflects, a little
/// more red and much less blue, as in the LOPEX measurements (Hosgood and others, "Leaf Optical
/// Properties Experiment 93"). A white petal reflects half of the light and transmits half.
HWY_INLINE BodyOptics thin_surface_optics(const Vec3s& albedo, Floats translucency) {
  constexpr float chlorophyll_red_gain = 0.5F;
  constexpr float chlorophyll_blue_loss = 0.4F;
  const Floats strongest = max(max(albedo.x, albedo.y), max(albedo.z, 1e-4F));
  const Vec3s hue = albedo * (1.0F / strongest);
  const Floats greenness = saturate(2.0F * (hue.y - hue.z)) * hue.y;
  // Transmitted light has the longer path through the pigment, which deepens a dark colour's hue.
  const Vec3s deepened =
      blend(Vec3{1}, hue, 0.5F * saturate(1.0F - strongest)) *
      Vec3s{1.0F + chlorophyll_red_gain * greenness, 1, 1.0F - chlorophyll_blue_loss * greenness};
  const Vec3s passed = albedo * deepened * (2.0F * translucency);
  const Vec3s total = albedo + passed;
  const Floats scale = 1.0F / max(max(total.x, total.y), max(total.z, 1.0F));
  return {albedo * scale, passed * scale};
}

/// The wax on a leaf or a fruit, as the microfacet model of Walter and others, "Microfacet Models
/// for Refraction through Rough Surfaces" (GGX).
class Coat {
 public:
  /// A `gloss` of 0 is no coat at all. `view_cosine` is between the normal and the eye.
  HWY_INLINE Coat(Floats gloss, Floats view_cosine)
      : presence_(saturate(gloss * (1 / full_presence_gloss))),
        roughness_(blend(Floats(matt_roughness), polished_roughness, sqrt(gloss))),
        view_cosine_(clamp(view_cosine, min_cosine, 1.0F)) {}

  /// Returns the fraction of a uniform sky that the coat reflects. This is a fit to the integral of
  /// `highlight`: roughness takes away most of the rise at grazing angles.
  [[nodiscard]] HWY_INLINE Floats albedo() const {
    constexpr float rise_lost_per_variance = 28;
    return presence_ * (head_on + (1 - head_on) * fifth_power(1.0F - view_cosine_) /
                                      (1.0F + rise_lost_per_variance * square(roughness_)));
  }

  [[nodiscard]] HWY_INLINE Floats highlight(const Vec3s& normal, const Vec3s& to_eye,
                                            const Vec3& to_sun) const {
    const Floats sun_cosine = max(dot(normal, to_sun), 0.0F);
    const Vec3s halfway = normalize(to_eye + to_sun);
    const Floats variance = square(roughness_);
    const Floats facets =
        variance / square(1.0F + min(square(dot(normal, halfway)), 1.0F) * (variance - 1.0F));
    // Hammon's form of Smith's masking, divided by four times the two cosines.
    const Floats visibility =
        0.5F / blend(2.0F * sun_cosine * view_cosine_, sun_cosine + view_cosine_, roughness_);
    const Floats fresnel =
        head_on + (1 - head_on) * fifth_power(saturate(1.0F - dot(halfway, to_eye)));
    return presence_ * facets * visibility * fresnel * sun_cosine;
  }

 private:
  /// The reflectance of cuticle wax, whose refractive index is 1.5, at normal incidence.
  static constexpr float head_on = 0.04F;
  /// Leaves range over about these widths of the GGX lobe (Bousquet and others, "Leaf BRDF
  /// measurements and model for specular and diffuse components differentiation").
  static constexpr float matt_roughness = 0.5F;
  static constexpr float polished_roughness = 0.06F;
  static constexpr float full_presence_gloss = 0.12F;
  static constexpr float min_cosine = 0.05F;

  static HWY_INLINE Floats fifth_power(Floats x) { return square(square(x)) * x; }

  Floats presence_;
  Floats roughness_;
  Floats view_cosine_;
};

/// The fraction of its blades' reflectance that a sward has under an even sky. It is about the
/// mean of `canopy_response`; the rest of the light is trapped between the blades.
inline constexpr float canopy_albedo = 0.65F;

/// Returns the mean sunlight from leaves that face every way. `phase_cosine` is between the
/// directions to the sun and to the eye.
HWY_INLINE Vec3s random_leaves_response(const BodyOptics& leaves, Floats phase_cosine) {
  // The mean of Lambert's law over such leaves is 2/3 on their lit side, 2 / (3 pi) from the side,
  // and 0 from behind. This parabola passes through the three.
  const auto leaf_phase = [](Floats cosine) HWY_ATTR {
    constexpr float sideways = 2 / (3 * pi);
    return max(sideways + cosine * (1 / 3.0F + cosine * (1 / 3.0F - sideways)), 0.0F);
  };
  return leaves.reflectance * leaf_phase(phase_cosine) +
         leaves.transmittance * leaf_phase(-phase_cosine);
}

/// Returns the sunlight from a sward whose blades are too small to see, as a deep canopy of leaves
/// that face every way (Ross, "The Radiation Regime and Architecture of Plant Stands"). It is
/// brightest with the sun behind the eye, where it hides its shadows, and glows against the sun.
HWY_INLINE Vec3s canopy_response(const BodyOptics& blades, Floats sun_cosine, Floats phase_cosine) {
  // Tussocks catch a sun that is just below the slope. They also turn every side to the eye, so one
  // cosine stands for any angle of view.
  constexpr float tussock_slope = 0.08F;
  constexpr float view_cosine = 0.3F;
  const Floats sun = max(sun_cosine + tussock_slope, 0.0F);
  const Floats seen_and_lit = sun / (sun + view_cosine);
  return random_leaves_response(blades, phase_cosine) * seen_and_lit;
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
