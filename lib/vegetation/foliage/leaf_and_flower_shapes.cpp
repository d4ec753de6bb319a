// Each shape is a CardTexture::Formula: u runs from the card's base (0) to its tip (1), and v from
// the midrib (0) to the edge (1). The coefficients are shape data.
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

#include <array>
#include <memory>
#include <mutex>

#include "core/random.hpp"
#include "core/simd/float4.hpp"

namespace ramify {
namespace {

/// The fraction of a card's length that the stalk of an oval or lobed leaf takes.
constexpr float stalk_length = 0.1F;

float fractional(float x) { return x - to_float(floor_to_int(x)); }

/// A sawtooth from -1 to 1: twice the offset of x from the nearest whole number.
float offset_in_cell(float x) { return 2 * (fractional(x + 0.5F) - 0.5F); }

/// A leaf's half width, which rises from 0 at x = 0 to 1 at `widest`, and falls to 0 at x = 1. A
/// `point` above 1 draws the end out into a tip.
float arch(float x, float widest, float point) {
  if (x <= 0 || x >= 1) return 0;
  if (x < widest) return std::sqrt(1 - square(1 - x / widest));
  return portable::pow(1 - square((x - widest) / (1 - widest)), point);
}

/// Cheap smooth noise, from about -1 to 1.
float mottle(float u, float v) {
  // Four rounded triangle waves, from 1 at each whole number to -1 between them.
  const auto waves = [](Float4 x) {
    const Float4 offset = 2 * ((x + 0.5F - floor4(x + 0.5F)) - 0.5F);
    const Float4 t = max4(offset, -offset);
    return 1 - 2 * (t * t * (3 - 2 * t));
  };
  const Float4 warps =
      Float4{0.3F, 0.4F, 0.5F, 0.5F} * waves(Float4{3.1F, 4.3F, 9, 13} * Float4{v, u, v, u});
  const Float4 own = waves(Float4{7, 3.7F, 23, 11} * Float4{u, v, u, v} + warps);
  return own[0] * own[1] + 0.7F * own[2] * own[3];
}

/// The accent of the net of fine veins between the large ones.
float veinlets(float u, float v) {
  return 0.1F * smoothstep(0.16F, 0, std::abs(mottle(1.7F * u + 0.3F * v, 1.3F * v)));
}

/// A blade with a stalk, a midrib and side veins that run outward and forward. The surface bulges
/// between the veins. `half_width` is the outline's at this u, and `veins` their number.
OutlinePoint veined(float u, float v, float half_width, float veins) {
  const float midrib = 0.03F * (1.15F - u);
  const float between =
      offset_in_cell((u - 0.3F * v + 0.06F * v * v) * veins + 0.05F * mottle(0.4F * u, v));
  const float on_midrib = 0.8F * smoothstep(1.3F * midrib, 0.5F * midrib, v);
  const float on_vein = smoothstep(0.09F, 0.015F, std::abs(between)) * (0.45F - 0.3F * v);
  const float quilting = -0.11F * between * (1 - std::abs(between)) * 4;
  return {v < half_width || (u < 0.5F && v < 0.7F * midrib),
          {.accent = std::max({on_midrib, on_vein, veinlets(u, v)}),
           .shade = 0.91F + 0.08F * std::abs(between) + 0.14F * u + 0.06F * mottle(u, v),
           .tilt = {0.55F * (u - 0.45F) + quilting + 0.07F * mottle(v, u),
                    0.35F * v + 0.09F * mottle(u + 1, v)}}};
}

/// Maps u to run from 0 to 1 over the blade alone, without the stalk.
float along_blade(float u) { return (u - stalk_length) / (1 - stalk_length); }

/// A pointed oval leaf with a finely toothed edge, like a cherry's or a birch's.
OutlinePoint oval(float u, float v) {
  const float teeth = 1 - 0.06F * (1 - fractional(u * 27));
  return veined(u, v, arch(along_blade(u), 0.36F, 1.15F) * teeth, 8);
}

/// A leaf with rounded lobes that is widest near its tip, like an oak's.
OutlinePoint lobed(float u, float v) {
  constexpr float lobes = 5;
  const float aside = std::abs(offset_in_cell((u - 0.2F * v) * lobes));
  const float sinus = 0.3F * square(aside) + 0.7F * smoothstep(0.5F, 1.02F, aside);
  return veined(u, v,
                arch(along_blade(u), 0.62F, 0.55F) * (0.45F + 0.55F * smoothstep(0.1F, 0.6F, u)) *
                    (1 - 0.46F * sinus * smoothstep(1, 0.85F, u)),
                lobes);
}

/// A smooth-edged leaf that is widest in the middle, like a beech's or a magnolia's.
OutlinePoint elliptic(float u, float v) {
  return veined(u, v,
                arch(along_blade(u), 0.5F, 0.85F) * smoothstep(-0.25F, 0.4F, u) *
                    (0.985F + 0.015F * fast_sine(7 * u)),
                7);
}

/// A toothed leaf with a broad, notched base and a drawn-out tip, like a linden's.
OutlinePoint heart(float u, float v) {
  const float teeth = 1 - 0.05F * (1 - fractional(u * 24));
  const float notch = 0.1F + 0.07F * smoothstep(0.35F, 0, v);
  const float x = (u - 0.06F) / 0.94F;
  OutlinePoint point = veined(u, v, arch(x, 0.3F, 1.35F) * teeth + 0.05F * (1 - u) * x, 5.5F);
  point.is_inside &= u > notch - 0.04F * smoothstep(0.1F, 0.5F, v) || v < 0.02F;
  return point;
}

/// A smooth, tapering leaf that is widest near its base and has only a midrib, like a willow's.
OutlinePoint lance(float u, float v) {
  const float rib = smoothstep(0.14F, 0.04F, v);
  return {v < std::max(arch(u, 0.25F, 1.1F), 0.3F - u),
          {.accent = 0.7F * rib, .tilt = {0.7F * (u - 0.45F), 0.1F * v}}};
}

/// Polar coordinates about a point on the midrib, on a card as wide as it is long.
struct Polar {
  float radius;
  /// The angle from the direction of the tip, in turns: 0 to 0.5.
  float turns;
  /// The unit direction away from the centre.
  Vec2 outward;
};

Polar polar(float u, float v, float center) {
  const Vec2 offset{u - center, v / 2};
  const float radius = glm::length(offset);
  return {radius, portable::atan2(offset.y, offset.x) / (2 * pi), offset / radius};
}

/// A leaf whose toothed, ribbed lobes radiate from the top of its stalk, like a maple's.
OutlinePoint palmate(float u, float v) {
  constexpr float lobes_per_turn = 7.6F;
  constexpr std::array lobe_lengths{0.69F, 0.64F, 0.47F, 0.24F, 0.05F};
  const Polar at = polar(u, v, 0.3F);
  const float aside = offset_in_cell(at.turns * lobes_per_turn);
  const float teeth = 1 - 0.2F * std::abs(offset_in_cell(aside * 2.2F));
  const float length = lobe_lengths[floor_to_int(at.turns * lobes_per_turn + 0.5F)];
  const float edge_radius =
      length * (1 - 0.44F * std::abs(aside) * (0.5F + 0.5F * std::abs(aside))) * teeth;
  const float rib = smoothstep(0.018F, 0.003F, std::abs(aside) * at.radius);
  const float side_vein =
      smoothstep(0.14F, 0.02F, std::abs(offset_in_cell(at.radius * (9 - 3.5F * std::abs(aside)))));
  const Vec2 around{-at.outward.y, at.outward.x};
  return {at.radius < edge_radius || (u < 0.3F && v < 0.014F),
          {.accent = std::max({0.6F * rib, 0.2F * side_vein, veinlets(u, v)}),
           .shade = 1 + 0.06F * mottle(u, v),
           .tilt = at.outward * (0.45F * at.radius) - around * (0.2F * aside) +
                   0.07F * Vec2{mottle(v, u), mottle(u + 1, v)}}};
}

/// A point's place on the nearest of several leaflets that radiate from one point.
struct Finger {
  /// The leaflet's number, from 0 for the one along the midrib.
  int index;
  /// The distances along the leaflet and across it, and the unit direction of the first.
  float along;
  float across;
  Vec2 direction;
};

Finger finger_at(const Polar& at, float fingers_per_turn) {
  const int index = floor_to_int(at.turns * fingers_per_turn + 0.5F);
  const Vec2 direction = on_circle(to_float(index) / fingers_per_turn);
  return {index, at.radius * glm::dot(at.outward, direction),
          at.radius * (at.outward.y * direction.x - at.outward.x * direction.y), direction};
}

/// Returns a point of a leaflet, given as for `veined`, with its tilt turned into the whole leaf's
/// frame. `side` is the sign of its offset from the leaflet's midrib.
OutlinePoint turned(OutlinePoint point, Vec2 direction, float side) {
  point.texel.tilt = complex_product(
      Vec2{point.texel.tilt.x, std::copysign(1.0F, side) * point.texel.tilt.y}, direction);
  return point;
}

/// Seven narrow, pointed lobes that join near the stalk, like a Japanese maple's.
OutlinePoint star(float u, float v) {
  constexpr std::array lengths{0.68F, 0.62F, 0.49F, 0.3F, 0.01F, 0.01F};
  const Polar at = polar(u, v, 0.31F);
  const Finger lobe = finger_at(at, 9.2F);
  const float x = lobe.along / lengths[lobe.index];
  const float across = std::abs(lobe.across) / (0.13F * lengths[lobe.index]);
  const float teeth = 1 - 0.14F * (1 - fractional(x * 16));
  OutlinePoint point = turned(veined(x, std::min(across, 1.0F), 0, 7), lobe.direction, lobe.across);
  point.is_inside = across < arch(x, 0.42F, 1.5F) * teeth || (u < 0.31F && v < 0.012F);
  return point;
}

/// Seven leaflets that widen toward their tips, like a horse chestnut's.
OutlinePoint digitate(float u, float v) {
  constexpr std::array lengths{0.63F, 0.6F, 0.48F, 0.33F, 0.01F, 0.01F};
  const Polar at = polar(u, v, 0.36F);
  const Finger leaflet = finger_at(at, 8.4F);
  const float x = leaflet.along / lengths[leaflet.index];
  const float across = std::abs(leaflet.across) / (0.2F * lengths[leaflet.index]);
  const float teeth = 1 - 0.07F * (1 - fractional(x * 22));
  OutlinePoint point =
      turned(veined(x, std::min(across, 1.0F), 0, 13), leaflet.direction, leaflet.across);
  point.is_inside =
      across < arch(x, 0.72F, 0.9F) * smoothstep(-0.15F, 0.75F, x) * teeth + 0.03F * (1 - x) ||
      (u < 0.36F && v < 0.014F);
  return point;
}

/// Two pairs of toothed leaflets and a larger one at the end, like a raspberry's.
OutlinePoint pinnate(float u, float v) {
  struct Leaflet {
    float start;
    float turns;
    float length;
  };
  for (const auto& [start, turns, length] :
       {Leaflet{0.56F, 0, 0.44F}, Leaflet{0.45F, 0.21F, 0.36F}, Leaflet{0.14F, 0.245F, 0.44F}}) {
    const Vec2 direction = on_circle(turns);
    const Vec2 local =
        complex_product(Vec2{u - start, v / 2}, Vec2{direction.x, -direction.y}) / length;
    const float across = std::abs(local.y) / 0.32F;
    if (local.x < 0 || local.x > 1 || across > 1) continue;
    const float teeth = 1 - 0.16F * (1 - fractional(local.x * 15));
    const OutlinePoint point = veined(local.x, across, arch(local.x, 0.38F, 1.2F) * teeth, 8);
    if (point.is_inside) return turned(point, direction, local.y);
  }
  return {u < 0.58F && v < 0.018F, {.accent = 0.7F}};
}

/// A pleated fan with a notch in the middle of its edge, like a ginkgo's leaf.
OutlinePoint fan(float u, float v) {
  const Polar at = polar(u, v, 0.36F);
  const float pleat = offset_in_cell(at.turns * 70);
  const float notch = 1 - 0.3F * smoothstep(0.016F, 0, at.turns);
  const float edge_radius = (0.62F - 3.6F * square(at.turns)) * notch * (1 - 0.04F * square(pleat));
  const Vec2 around{-at.outward.y, at.outward.x};
  return {(at.turns < 0.19F && at.radius < edge_radius) || (u < 0.4F && v < 0.02F),
          {.accent = smoothstep(0.15F, 0, at.radius),
           .tilt = at.outward * (0.5F * at.radius) + around * (0.2F * pleat)}};
}

/// A conifer's shoot seen from the side: rows of needles that sweep forward, each at its own slant.
OutlinePoint needles(float u, float v) {
  constexpr int count = 19;
  for (int needle = 0; needle < count; ++needle) {
    const Vec3 random = RandomKey(needle).in_cube();
    const float position = to_float(needle) / count;
    const Vec2 root{0.66F * position, 0};
    const Vec2 tip{root.x + 0.3F + 0.06F * random.x,
                   (1 - square(square(position))) * (0.84F + 0.16F * random.y) + 0.04F};
    const float along = v / tip.y;
    const float half_width = 0.0105F * (1.25F - 0.7F * along) * std::max(1.0F, 0.6F / tip.y);
    const float aside = (u - blend(root.x, tip.x, along)) / half_width;
    if (along < 1 && std::abs(aside) < 1) {
      return {true,
              {.shade = 0.72F + 0.45F * along + 0.1F * random.z,
               .tilt = {0.35F * aside, 0.55F * random.z}}};
    }
  }
  return {u < 0.7F && v < 0.04F, {.shade = 0.6F}};
}

/// A shoot with rosettes of soft needles along it, like a larch's or a cedar's.
OutlinePoint tufts(float u, float v) {
  constexpr float rosettes = 5;
  constexpr float needles_per_turn = 19;
  const float rosette = std::floor(u * rosettes);
  const Vec2 offset{2 * (u * rosettes - rosette) - 1, v};
  const float radius = glm::length(offset);
  const float place =
      portable::atan2(offset.y, offset.x) / (2 * pi) * needles_per_turn + 0.37F * rosette;
  const Vec3 random = RandomKey(floor_to_int(place + 0.5F + 40 * rosette)).in_cube();
  if (radius < 0.88F + 0.12F * random.x && std::abs(offset_in_cell(place)) * radius < 0.36F)
    return {true, {.shade = 0.75F + 0.4F * radius, .tilt = 0.5F * Vec2{random.y, random.z}}};
  return {v < 0.07F, {.shade = 0.6F}};
}

/// A pinnate leaf like a fern's: a row of toothed leaflets on each side of the midrib.
OutlinePoint frond(float u, float v) {
  constexpr float leaflets = 13;
  const float position = (u - 0.13F * v) * leaflets;
  const float aside = offset_in_cell(position);
  const float root = std::floor(position + 0.5F) / leaflets;
  const float length = std::min(1.0F, 0.55F + 3 * root) * std::min(1.0F, 1.35F * (0.99F - root));
  const float outward = v / std::max(length, 1e-3F);
  const float teeth = 1 - 0.25F * fractional(v * 7);
  const float half_width = 0.95F * std::sqrt(std::max(1 - square(outward) * outward, 0.0F)) * teeth;
  const float rib = 0.05F * (1.1F - u);
  return {(root >= 0 && std::abs(aside) < half_width) || v < rib,
          {.accent = v < rib ? 0.8F : 0.3F * smoothstep(0.2F, 0, std::abs(aside)),
           .shade = 0.9F + 0.2F * saturate(outward),
           .tilt = {0.4F * (u - 0.5F) + 0.25F * aside, 0.35F * v}}};
}

/// The scaly fingers of a juniper or a cypress.
OutlinePoint spray(float u, float v) {
  constexpr float fingers = 6.5F;
  const float position = (u - 0.42F * v) * fingers;
  const float aside = offset_in_cell(position);
  const float root = std::floor(position + 0.5F) / fingers;
  const float length = std::min(1.0F, 0.7F + 2 * root) * std::min(1.0F, 1.25F * (0.95F - root));
  const float outward = v / std::max(length, 1e-3F);
  const float scales = 0.55F + 0.45F * fractional(v * 6);
  const float half_width = 0.95F * std::sqrt(std::max(1 - square(outward), 0.0F)) * scales;
  return {(root >= 0 && std::abs(aside) < half_width) || v < 0.07F * (1.3F - u),
          {.accent = 0.3F * square(saturate(outward)),
           .shade = 0.75F + 0.4F * saturate(outward),
           .tilt = {0.4F * aside, 0.4F * v}}};
}

/// A round leaf with a few veins.
OutlinePoint disk(float u, float v) {
  return veined(u, v, std::sqrt(std::max(1 - square(2 * u - 1), 0.0F)), 4);
}

/// A cupped flower of five notched petals around a centre of stamens.
OutlinePoint blossom(float u, float v) {
  const Polar at = polar(u, v, 0.5F);
  const float radius = 2 * at.radius;
  const float aside = offset_in_cell(at.turns * 5);
  const float notch = 0.1F * smoothstep(0.2F, 0, std::abs(aside));
  const float edge_radius = 1 - 0.2F * square(aside) - 0.3F * square(square(square(aside))) - notch;
  const float stamens = smoothstep(0.5F, 0.2F, std::abs(offset_in_cell(at.turns * 15))) *
                        smoothstep(0.42F, 0.3F, radius);
  const float seam = smoothstep(0.85F, 1, std::abs(aside));
  const Vec2 around{-at.outward.y, at.outward.x};
  return {radius < edge_radius,
          {.accent = std::max(smoothstep(0.36F, 0.08F, radius), 0.6F * stamens),
           .shade = 1.02F - 0.14F * seam,
           .tilt = at.outward * (0.3F * radius - 0.5F) - around * (0.2F * aside * radius)}};
}

/// A single petal, narrow at its base and notched at its tip.
OutlinePoint petal(float u, float v) {
  const float notch = 0.12F * smoothstep(0.25F, 0, v);
  return {v < arch(u, 0.62F, 0.5F) * smoothstep(-0.35F, 0.5F, u) && u < 1 - notch,
          {.shade = 0.86F + 0.18F * u, .tilt = {0.7F * (0.5F - u), -0.5F * v}}};
}

/// A circle with the normals of a sphere, for berries.
OutlinePoint ball(float u, float v) {
  const Vec2 offset{2 * u - 1, v};
  const float radius_squared = glm::dot(offset, offset);
  return {radius_squared < 1, {.shade = 1.1F - 0.35F * square(radius_squared), .tilt = offset}};
}

/// Indexed by OrganShape.
constexpr std::array formulas{oval,    lobed,    palmate, lance,    fan,   needles,
                              frond,   spray,    disk,    elliptic, heart, star,
                              pinnate, digitate, tufts,   blossom,  petal, ball};
static_assert(formulas.size() == shape_count);

}  // namespace

const CardTexture& organ_texture(OrganShape shape) {
  static std::array<std::unique_ptr<const CardTexture>, shape_count> textures;
  static std::mutex mutex;
  std::unique_ptr<const CardTexture>& cached = textures[static_cast<std::size_t>(shape)];
  std::unique_lock lock(mutex);
  if (cached) return *cached;
  // Building a texture uses the thread pool, so this thread may meanwhile run another task that
  // calls this function. Holding the lock would then deadlock.
  lock.unlock();
  auto made = std::make_unique<const CardTexture>(formulas[static_cast<std::size_t>(shape)]);
  lock.lock();
  if (!cached) cached = std::move(made);
  return *cached;
}

}  // namespace ramify
