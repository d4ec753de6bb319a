#include "vegetation/wood/limb_contours.hpp"

namespace ramify {
namespace {

/// One of the waves that make a limb out of round.
struct LumpWave {
  /// Periods around the limb, and per radius along it.
  float around;
  float along;
  float height;
};
/// Their heights add up to 2.
constexpr std::array lump_waves{LumpWave{2, 0.045F, 0.44F}, LumpWave{3, -0.09F, 0.36F},
                                LumpWave{5, 0.07F, 0.26F},  LumpWave{1, 0.21F, 0.3F},
                                LumpWave{4, 0.33F, 0.17F},  LumpWave{7, -0.13F, 0.18F},
                                LumpWave{3, -0.47F, 0.16F}, LumpWave{10, 0.11F, 0.13F}};
constexpr float max_lump = 2;

/// Each length of limb of this many radii may have one knot.
constexpr float knot_spacing = 0.52F;
constexpr float smallest_knot = 0.13F;
constexpr float largest_knot = 0.4F;
/// A knot is this many times as long as it is wide, and swells the limb to this many of its radii.
constexpr float knot_elongation = 1.3F;
constexpr float knot_reach = 2;
/// A knot's height, and the depth of a scar's hollow, in its own radii.
constexpr float knot_height = 0.62F;
constexpr float scar_depth = 0.7F;
/// The radius of that hollow.
constexpr float scar_hollow = 0.62F;

/// Between its buttresses, a foot keeps this fraction of its mean flare.
constexpr float flare_between_roots = 0.3F;

float bump(float x_squared) { return square(std::max(1 - x_squared, 0.0F)); }

/// Returns the difference of two angles in turns, from -0.5 to 0.5.
float turns_between(float from, float to) { return to - from - std::floor(to - from + 0.5F); }

/// Returns the square of the distance from a knot, in its radii.
float knot_distance_squared(const LimbContours::Knot& knot, float turns, float distance) {
  return (square(2 * pi * turns_between(knot.turns, turns)) +
          square((distance - knot.distance) / knot_elongation)) /
         square(knot.radius);
}

/// Returns how far the longest root stands out per unit of root flare. It goes on growing a little
/// way into the ground, so that it enters at a shallow angle.
float root_profile(float radii_up) {
  constexpr float reach_at_ground = 2.7F;
  constexpr float steepness = 1.5F;
  constexpr float deepest = -0.12F;
  const float up = std::max(radii_up, deepest);
  return reach_at_ground / square(1 + steepness * up) * smoothstep(foot_height, 1, up);
}

}  // namespace

float flare_profile(float radii_up) {
  // The profile blends a broad curve with a sharp one at the very base.
  constexpr float broad_weight = 0.25F;
  constexpr float sharp_weight = 0.75F;
  const float rest = square(saturate(1 - radii_up / foot_height));
  return rest * (broad_weight + sharp_weight * square(rest) * rest);
}

LimbContours::LimbContours(const Plant& plant, RandomKey key)
    : key_(key), knottiness_(plant.bark.knots), flare_(plant.habit.root_flare) {
  // The height of the lumps, in radii, per unit of the bark's roughness and of its knots.
  constexpr float lumps_per_roughness = 0.03F;
  constexpr float lumps_per_knots = 0.15F;
  constexpr int min_roots = 6;
  // Each root is moved by up to this fraction of their mean spacing.
  constexpr float root_jitter = 0.36F;
  constexpr float shortest_root = 0.3F;
  constexpr float lowest_root = 0.55F;
  constexpr float max_veer = 0.016F;
  lumpiness_ = lumps_per_roughness * plant.bark.roughness + lumps_per_knots * knottiness_;
  root_count_ = min_roots + key.index_below(max_roots - min_roots + 1);
  for (int index = 0; index < root_count_; ++index) {
    const RandomKey root = key.child(-1 - index);
    roots_[index] = {
        (to_float(index) + root.between(-root_jitter, root_jitter)) / to_float(root_count_),
        root.child(0).between(shortest_root, 1), root.child(1).between(lowest_root, 1),
        root.child(2).between(-max_veer, max_veer)};
  }
}

LimbContours::Knots LimbContours::knots_near(float distance) const {
  Knots knots{};
  if (knottiness_ == 0) return knots;
  const int middle = floor_to_int(distance / knot_spacing);
  for (int cell = middle - 2; Knot & knot : knots) {
    const RandomKey key = key_.child(cell);
    const Vec3 random = key.child(0).in_cube();
    // A knot grows in as the gene passes its threshold.
    constexpr float growing_span = 0.25F;
    const float grown = saturate((knottiness_ - key.uniform()) / growing_span);
    knot = {random.x, (to_float(cell++) + 0.5F + random.y / 2) * knot_spacing,
            grown * blend(smallest_knot, largest_knot, square(random.z)),
            key.child(1).uniform() < 0.6F};
  }
  return knots;
}

float LimbContours::swelling(float turns, float distance, const Knots& knots) const {
  float lumps = 0;
  for (const LumpWave& wave : lump_waves)
    lumps += wave.height * fast_sine(wave.around * turns + wave.along * distance);
  float height = lumpiness_ * lumps;
  for (const Knot& knot : knots) {
    if (knot.radius == 0) continue;
    const float away = knot_distance_squared(knot, turns, distance);
    height += knot.radius * (knot_height * bump(away / square(knot_reach)) -
                             (knot.is_scar ? scar_depth * bump(away / square(scar_hollow)) : 0));
  }
  return height;
}

LimbContours::Marks LimbContours::marks(float turns, float distance, const Knots& knots) {
  // The fraction of the way to a knot's middle by which the ridges near it are drawn aside.
  constexpr float parting = 0.85F;
  constexpr float hollow_darkening = 0.6F;
  constexpr float rim_smoothing = 0.45F;
  Marks marks;
  for (const Knot& knot : knots) {
    if (knot.radius == 0) continue;
    const float away = knot_distance_squared(knot, turns, distance);
    marks.flow -= parting * turns_between(knot.turns, turns) * bump(away / square(knot_reach));
    marks.furrows *= 1 - rim_smoothing * smoothstep(2, 0.5F, away);
    if (knot.is_scar)
      marks.shade *= 1 - hollow_darkening * smoothstep(1, 0.4F, away / square(scar_hollow));
  }
  return marks;
}

float LimbContours::buttresses(float turns, float radii_up) const {
  // Half a buttress's width where it starts, in mean spacings of the roots. It narrows as it runs
  // out, by this much per radius.
  constexpr float half_width = 0.8F;
  constexpr float narrowing = 0.55F;
  float squares = 0;
  for (int index = 0; index < root_count_; ++index) {
    const Root& root = roots_[index];
    const float reach =
        flare_ * root.length * root_profile(radii_up > 0 ? radii_up / root.height : radii_up);
    const float aside = turns_between(root.turns + root.veer * reach, turns) *
                        to_float(root_count_) * (1 + narrowing * reach) / half_width;
    squares += square(reach * bump(square(aside)));
  }
  return std::sqrt(squares) - (1 - flare_between_roots) * flare_ * flare_profile(radii_up);
}

float LimbContours::max_swelling() const {
  // The highest of the knots near a ring may have another on its flank.
  return lumpiness_ * max_lump + (knottiness_ > 0 ? 2 * knot_height * largest_knot : 0);
}

float LimbContours::max_buttress(float radii_up) const {
  return std::numbers::sqrt2_v<float> * flare_ * root_profile(radii_up);
}

}  // namespace ramify
