// The markings of bark (see Markings, in models/plants/bark_genes.hpp). Each has a shape as well as
// a colour, so that it catches the light. Unnamed coefficients are shape data, in ridge widths.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_SHADING_BARK_MARKINGS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_SHADING_BARK_MARKINGS_INL
#undef RAMIFY_SHADING_BARK_MARKINGS_INL
#else
#define RAMIFY_SHADING_BARK_MARKINGS_INL
#endif

#include "vegetation/wood/bark_relief-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// What a marking does to the bark at a point.
struct Marks {
  /// The weight of Bark::marking_color, from 0 to 1.
  Floats cover = 0;
  /// A factor for the colour.
  Vec3s tint = Color{1};
  /// Only its gradient is used.
  Noise height{0, 0, 0};
  /// The bark is at least this rough here, as in Bark::roughness.
  Floats roughness = 0;
};

/// Returns the pores of thin bark, from 0 to 1: dashes around the limb, which crowd into bands.
HWY_INLINE Noise lenticels(const BarkCoords& coords, float size, const Noise& bands) {
  return smoothstep(
      0.36F, 0.62F,
      coords.noise(0.9F / size, 0.12F, 1, 6) + coords.noise(5, 0.6F, 0.25F, 7) + bands * 0.22F);
}

/// Returns noise in level bands, which thin bark shows where it has stretched and peeled.
HWY_INLINE Noise bands_of(const BarkCoords& coords) {
  return coords.noise(0.1F, 0.22F, 0.8F, 8) + coords.noise(0.25F, 0.14F, 0.6F, 44) +
         coords.noise(0.6F, 0.08F, 0.4F, 45);
}

HWY_INLINE Marks cherry_marks(const BarkCoords& coords) {
  const Noise bands = bands_of(coords);
  const Noise pores = lenticels(coords, 1.4F, bands);
  return {.cover = saturate(0.75F * pores.value + 0.3F * smoothstep(0.1F, 0.7F, bands.value)),
          .tint = Color{1} + Vec3s(Color{0.36F, 0.33F, 0.3F}) * bands.value,
          .height = pores * 0.022F + bands * 0.035F};
}

/// `radii_up` is the height above the foot of the plant, in radii of the limb.
HWY_INLINE Marks birch_marks(const BarkCoords& coords, Floats radii_up) {
  constexpr float rugged_foot_radii = 9;
  const Floats age = saturate(1.0F - radii_up * (1 / rugged_foot_radii));
  const Noise bands = bands_of(coords);
  const Noise pores = lenticels(coords, 0.8F, bands);
  // The white bark tears into diamonds, which are wide high up, and long and crowded at the foot.
  const Noise ragged = coords.noise(0.7F, 0.35F, 0.4F, 10) + coords.noise(2.2F, 0.4F, 0.3F, 12) +
                       coords.noise(7, 0.8F, 0.16F, 29);
  const Cell diamond = coords.cell(0.24F, 1.25F, 9);
  const Floats size = 0.1F + 1.7F * square(diamond.random(0)) + 0.9F * age;
  const Floats length = 0.3F + 0.9F * square(diamond.random(1)) + 2.2F * age;
  const Floats within = min(size - abs(diamond.x) - abs(diamond.y) / length, diamond.inset.value);
  const Noise tear = Noise{max(within, -3.0F), 0, 0} + ragged * 0.8F;
  const Noise fissure =
      coords.noise(0.7F, 5, 1, 20) + ragged * 0.5F + Noise{1.3F * age - 1.05F, 0, 0};
  const Noise scar = smoothstep(0, 0.14F, tear) + smoothstep(0, 0.2F, fissure);
  const Floats shows = detail_weight(coords.pixel * 0.22F);
  const Floats smudge = smoothstep(-1.3F, 0.1F, tear.value) * shows;
  // Where the outer layer has peeled, the next is buff.
  const Noise peeled = smoothstep(0.42F, 0.46F, bands + ragged * 0.25F);
  const Floats scarred = min(scar.value, 1.0F) * shows;
  return {.cover = max(scarred, 0.72F * pores.value),
          .tint = blend(Color{1}, Color{0.88F, 0.76F, 0.64F}, peeled.value) *
                  (1.0F + 0.22F * bands.value - 0.3F * smudge * (1.0F - scarred) - 0.25F * age),
          .height = pores * 0.012F + bands * 0.03F + peeled * -0.012F + scar * (0.1F * shows),
          .roughness = scarred};
}

/// Bark that is shed in plates leaves a jigsaw of layers. The oldest is rough, and each newer one
/// is paler and lies a step lower.
HWY_INLINE Marks patch_marks(const Bark& bark, const BarkCoords& coords, Floats radii_up) {
  struct Layer {
    float across;
    /// The fraction of the plates that have been shed.
    float shed;
    float cover;
    Color tint;
  };
  constexpr std::array layers{Layer{0.22F, 0.82F, 0.8F, {0.98F, 1.01F, 0.93F}},
                              Layer{0.33F, 0.5F, 0.5F, {0.97F, 1, 1.06F}},
                              Layer{0.45F, 0.27F, 0.08F, {1.04F, 1, 0.86F}}};
  constexpr float mean_cover = 0.52F;
  const float stretch = 0.6F * bark.stretch;
  const Floats shows = detail_weight(coords.pixel * 0.3F);
  const Floats foot = smoothstep(2.5F, 0, radii_up);
  const Noise ragged = coords.noise(1.6F, stretch, 0.3F, 21) + coords.noise(5, stretch, 0.1F, 22);
  const BarkCoords warped =
      coords.moved(coords.noise(0.5F, stretch, 1.3F, 23).value + ragged.value,
                   stretch * (coords.noise(0.55F, stretch, 1.3F, 24).value - ragged.value));
  Marks marks{.cover = 1, .roughness = 0.45F};
  for (std::uint32_t salt = 50; const Layer& layer : layers) {
    const Cell plate = warped.cell(layer.across, stretch, salt++);
    const Floats is_shed =
        select(plate.random(0) < layer.shed * (1.0F - 0.7F * foot), 1, Floats(0));
    const Noise from_edge = plate.inset * (1.0F / max(2.2F * coords.pixel, 0.07F));
    const Noise bared = smoothstep(0, 1, from_edge) * is_shed;
    const Floats rim = 1.0F - 0.3F * smoothstep(2.2F, 0.6F, from_edge.value);
    marks.cover = blend(marks.cover, layer.cover + 0.3F * (plate.random(1) - 0.4F), bared.value);
    marks.tint = blend(marks.tint, Vec3s(layer.tint) * rim, bared.value);
    marks.height = marks.height * (1.0F - bared.value) + bared * (-0.035F * shows);
    marks.roughness *= 1.0F - 0.8F * bared.value;
  }
  marks.cover = blend(mean_cover, saturate(marks.cover + 0.35F * ragged.value), shows);
  marks.tint = blend(Color{1}, marks.tint, shows);
  return marks;
}

/// Returns the position along a stem in joints, whose length varies by `irregularity`.
HWY_INLINE Noise joints_along(const BarkCoords& coords, float irregularity) {
  constexpr float joints_per_ridge = 0.22F;
  return Noise{coords.y * joints_per_ridge, 0, joints_per_ridge} +
         coords.noise(0.1F, 0.5F, 0.1F * irregularity, 11) +
         Noise{noise(0.5F, coords.y * 0.1F, 46).value * (0.9F * irregularity), 0, 0};
}

/// The scars of a palm's fallen fronds. Each is a step: sharp above, and fading away below.
HWY_INLINE Marks ring_marks(const Bark& bark, const BarkCoords& coords) {
  Noise above = joints_along(coords, bark.wiggle) + coords.noise(1.5F, 1, 0.04F * bark.wiggle, 47);
  const Floats joint = floor(above.value);
  above.value = above.value - joint;
  const Noise scar = smoothstep(0.86F, 0.97F, above);
  const Floats shows = detail_weight(coords.pixel * 0.45F);
  const Floats shade = uniform_of(hash(lattice(joint), 3U)) - 0.5F;
  return {.cover = (0.45F * square(square(above.value)) + 0.5F * scar.value) * shows,
          .tint = Vec3s(Color{1}) * (1.0F + 0.3F * shade * shows),
          .height = (above * 0.3F + scar * -0.3F) * shows};
}

/// A bamboo's joints. Each has a sharp scar, a swelling above that and a waxy bloom below. Some of
/// the lower ones still wear the dry sheath of the young shoot, which wraps around to a point.
HWY_INLINE Marks cane_marks(const Bark& bark, const BarkCoords& coords, Floats radii_up) {
  constexpr float sheathed_radii = 90;
  Noise above = joints_along(coords, 0.3F * bark.wiggle);
  const Floats joint = floor(above.value);
  above.value = above.value - joint;
  const Floats shows = detail_weight(coords.pixel * 1.6F);
  const Floats scar =
      max(smoothstep(0.025F, 0.008F, above.value), smoothstep(0.985F, 1, above.value));
  const Noise swelling =
      product(smoothstep(0.01F, 0.06F, above), smoothstep(0.17F, 0.06F, above)) * 0.05F +
      smoothstep(0.93F, 1, above) * 0.035F;
  const Floats bloom = smoothstep(0.84F, 0.97F, above.value) * shows;
  const Noise fibres = coords.noise(9, 40, 0.5F, 48) + coords.noise(26, 40, 0.5F, 49);
  const Ints id = hash(lattice(joint), 3U);
  const Floats yellowing = uniform_of(id) - 0.5F + noise(0.5F, coords.y * 0.012F, 53).value;

  const Floats turns = coords.x / coords.ridges + uniform_of(hash(id, 1U));
  const Floats from_point = abs(2.0F * (turns - floor(turns)) - 1.0F);
  const Noise below_edge{0.85F - 0.6F * from_point - above.value + 0.04F * fibres.value, 0,
                         -above.d_dy};
  const Mask is_kept = uniform_of(hash(id, 2U)) < 0.6F - radii_up * (0.6F / sheathed_radii);
  const Noise sheath = smoothstep(0, 0.015F, below_edge) * select(is_kept, 1, Floats(0));
  const Floats spots = smoothstep(0.25F, 0.55F, coords.noise(5, 1.5F, 1, 54).value);
  const Vec3s bare = Vec3s{1.0F + 0.35F * yellowing, 1.0F + 0.12F * yellowing, 1} *
                     blend(Color{1}, Color{1.5F, 1.35F, 2.6F}, bloom);
  return {.cover = max(sheath.value, 0.6F * scar * shows),
          .tint = blend(bare, Vec3s(Color{1}) * (1.0F - 0.5F * spots), sheath.value) *
                  ((1.0F - 0.7F * scar * shows) *
                   (1.0F + (0.18F + 0.4F * sheath.value) * fibres.value)),
          .height = (swelling + sheath * 0.02F + fibres * (0.012F * sheath.value)) * shows};
}

HWY_INLINE Marks marks_at(const Bark& bark, const BarkCoords& coords, Floats radii_up) {
  switch (bark.markings) {
    case Markings::birch:
      return birch_marks(coords, radii_up);
    case Markings::cherry:
      return cherry_marks(coords);
    case Markings::rings:
      return ring_marks(bark, coords);
    case Markings::patches:
      return patch_marks(bark, coords, radii_up);
    case Markings::cane:
      return cane_marks(bark, coords, radii_up);
    case Markings::none:
      break;
  }
  return {};
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
