// The surface of bare rock, for boulders and for mountains. It is a solid texture, so it is not
// smeared on a cliff: at each scale the rock is jointed into blocks, each with its own tilt and
// shade, and noise bends the joints. Unnamed coefficients are shape data.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_SHADING_ROCK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_SHADING_ROCK_INL
#undef RAMIFY_SHADING_ROCK_INL
#else
#define RAMIFY_SHADING_ROCK_INL
#endif

#include "core/simd/noise-inl.hpp"
#include "models/environment/erosion.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// A value and its gradient in space.
struct SolidNoise {
  Floats value;
  Vec3s gradient;
};

/// Returns value noise from -1 to 1, with one lattice cell per unit.
HWY_INLINE SolidNoise solid_noise(const Vec3s& point, std::uint32_t salt) {
  constexpr std::uint32_t layer_stride = 0x632be5abU;
  const Vec3s low{floor(point.x), floor(point.y), floor(point.z)};
  const Vec3s part = point - low;
  const Vec3s weight{smoothstep01(part.x), smoothstep01(part.y), smoothstep01(part.z)};
  const Ints column = lattice(low.x);
  const Ints row = lattice(low.y) + lattice(low.z) * layer_stride + salt * rows_per_salt;
  // Returns the value on one edge of the cell, and its change along that edge.
  const auto edge = [&](std::uint32_t offset) HWY_ATTR {
    const Floats left = uniform_of(hash(column, row + offset));
    const Floats change = uniform_of(hash(column + 1U, row + offset)) - left;
    return Noise{left + change * weight.x, change, 0};
  };
  const auto face = [&](std::uint32_t offset) HWY_ATTR {
    const Noise lower = edge(offset);
    const Noise upper = edge(offset + 1);
    return Noise{blend(lower.value, upper.value, weight.y), blend(lower.d_dx, upper.d_dx, weight.y),
                 upper.value - lower.value};
  };
  const Noise near = face(0);
  const Noise far = face(layer_stride);
  return {2.0F * blend(near.value, far.value, weight.z) - 1.0F,
          Vec3s{blend(near.d_dx, far.d_dx, weight.z), blend(near.d_dy, far.d_dy, weight.z),
                far.value - near.value} *
              part * (Vec3{1} - part) * 12.0F};
}

struct RockSurface {
  /// The change in brightness, with a mean of about 0.
  Floats shade = 0;
  /// Is added to the normal.
  Vec3s tilt = Vec3{0};
  /// Smooth noise for stains and for ragged edges, and finer noise for spots. Each has a standard
  /// deviation of about one half.
  Floats broad = 0;
  Floats fine = 0;
};

/// Returns `octaves` scales of rock, from blocks of `size` metres down. `pixel` is the width of a
/// pixel in metres, and `jointing` is from 0 for smooth stone to 1.
HWY_INLINE RockSurface rock_surface(const Vec3s& position, Floats pixel, float size, int octaves,
                                    Floats jointing) {
  constexpr float octave_ratio = 0.38F;
  constexpr float mean_joint = 0.08F;
  RockSurface surface{};
  // The beds dip, and the joints across them turn from one scale to the next.
  Vec3 along = glm::normalize(Vec3{0.86F, -0.15F, 0.49F});
  const Vec3 bedding{0.2F, 1, 0.1F};
  for (int octave = 0; octave < octaves; ++octave, size *= octave_ratio) {
    const Floats shows = detail_weight(pixel * (0.75F / size));
    if (!any(shows > 0.0F)) break;
    // Only every third scale follows the beds. The others are fractures at a slant.
    const float slant = octave % 3 == 1 ? 0 : 0.75F;
    const Vec3 up = glm::normalize(bedding + along * slant);
    along = perpendicular_toward(up, along * 0.62F + glm::cross(up, along) * 0.785F);
    const Vec3 across = glm::cross(along, up);
    const auto salt = static_cast<std::uint32_t>(octave);
    // Blocks are alternately taller than they are wide, and flatter.
    const float squash = octave % 3 == 1 ? 1.7F : 0.55F;
    const Vec3s point{dot(position, along / size), dot(position, up * (squash / size)),
                      dot(position, across / size)};
    const SolidNoise bend = solid_noise(point * 1.37F, salt);
    const Floats warp = 0.24F * bend.value + 0.4F * surface.fine;
    const Floats height = point.y + 0.8F * warp;
    const Ints bed = hash(lattice(floor(height)), salt);
    const Floats x = point.x + warp + uniform_of(bed);
    const Floats z = point.z - warp + byte_of(bed, 0) * (1 / 256.0F);
    const Ints block = hash(lattice(floor(x)) + bed, lattice(floor(z)));
    const auto from_face = [](Floats t) HWY_ATTR { return 0.5F - abs(t - floor(t) - 0.5F); };
    const auto chance = [block](int index)
                            HWY_ATTR { return byte_of(block, index) * (1 / 255.0F) - 0.5F; };
    const Floats joint =
        smoothstep(0.1F, 0, min(min(from_face(x), from_face(z)), from_face(height))) *
        saturate(2.0F * chance(3) + bend.value);
    const Floats blocky = shows * jointing;
    const Vec3s slope = Vec3s(along) * bend.gradient.x + Vec3s(up * squash) * bend.gradient.y +
                        Vec3s(across) * bend.gradient.z;
    surface.tilt = surface.tilt + Vec3s{chance(0), chance(1), chance(2)} * (0.42F * blocky) -
                   slope * (0.07F * shows);
    surface.shade +=
        blocky * (0.15F * chance(1) - 0.6F * (joint - mean_joint)) + 0.13F * shows * bend.value;
    surface.broad += bend.value * shows * (octave < 3 ? 0.65F : 0.3F);
    surface.fine = select(
        shows > 0.0F, blend(surface.fine, 0.5F * surface.fine + bend.value, shows), surface.fine);
  }
  return surface;
}

/// The beds that cross a cliff, and the stains that water leaves down it.
struct Bedding {
  /// The change in brightness, with a mean of about 0.
  Floats shade = 0;
  /// Is added to the y of the normal: each bed has an overhang under it and a ledge on top.
  Floats rise = 0;
};

HWY_INLINE Bedding bedding_at(const Vec3s& position, Floats pixel, const RockSurface& crags) {
  // In metres: the thicknesses of beds, their undulation, and the widths of stains.
  constexpr std::array thicknesses{31.0F, 9.5F, 3.1F};
  constexpr float undulation = 9;
  constexpr std::array stain_widths{17.0F, 4.3F};
  // A bed is this many times as long as it is thick, and a stain as it is wide.
  constexpr float bed_length = 11;
  constexpr float stain_length = 9;
  const Floats height =
      position.y + strata_dip.x * position.x + strata_dip.y * position.z + undulation * crags.broad;
  const Floats along = 0.8F * position.x + 0.6F * position.z;
  Bedding beds{};
  for (std::uint32_t salt = 0; const float thickness : thicknesses) {
    const Floats shows = detail_weight(pixel * (0.8F / thickness));
    if (!any(shows > 0.0F)) break;
    const Noise bed =
        noise(along * (1 / (bed_length * thickness)), height * (1 / thickness), ++salt);
    beds.shade += shows * (0.14F * bed.value - 0.36F * (smoothstep(0.7F, 1.5F, bed.d_dy) - 0.1F));
    beds.rise += -0.2F * shows * bed.d_dy;
  }
  for (std::uint32_t salt = thicknesses.size(); const float width : stain_widths) {
    const Floats shows = detail_weight(pixel * (0.8F / width));
    if (!any(shows > 0.0F)) break;
    const Floats stain =
        solid_noise(position * Vec3{1, 1 / stain_length, 1} * (1 / width), ++salt).value;
    beds.shade += -0.24F * shows * (smoothstep(0.15F, 0.55F, stain + 0.4F * crags.broad) - 0.25F);
  }
  return beds;
}

/// Returns the colour of rock whose mean colour is `color`. Iron stains it warm in places.
HWY_INLINE Vec3s rock_albedo(const Vec3s& color, const RockSurface& surface) {
  const Floats rust = 0.11F * surface.broad;
  return color * Vec3s{1.0F + rust, 1, 1.0F - 1.3F * rust} * max(1.0F + surface.shade, 0.12F);
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
