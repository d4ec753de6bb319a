#include "vegetation/wood/limb_contours.hpp"

#include <span>

namespace ramify {
namespace {

/// One of the waves that make a limb out of round.
struct LumpWave {
  /// Periods around the limb, and per radius along it.
  int around;
  float along;
  float height;
};
/// Their heights add up to 2.
constexpr std::array lump_waves{LumpWave{2, 0.045F, 0.44F}, LumpWave{3, -0.09F, 0.36F},
                                LumpWave{5, 0.07F, 0.26F},  LumpWave{1, 0.21F, 0.3F},
                                LumpWave{4, 0.33F, 0.17F},  LumpWave{7, -0.13F, 0.18F},
                                LumpWave{3, -0.47F, 0.16F}, LumpWave{10, 0.11F, 0.13F}};
constexpr float max_lump = 2;
constexpr int max_periods_around = 10;
static_assert(lump_waves.size() == LimbContours::lump_wave_count);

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
float turns_between(float from, float to) {
  return to - from - to_float(floor_to_int(to - from + 0.5F));
}

/// The step of the finite differences on a foot, in radii.
constexpr float foot_step = 0.02F;

/// Returns how far the longest root stands out per unit of root flare. It goes on growing a little
/// way into the ground, so that it enters at a shallow angle.
float root_profile(float radii_up) {
  constexpr float reach_at_ground = 2.5F;
  constexpr float steepness = 0.95F;
  constexpr float deepest = -0.12F;
  const float up = std::max(radii_up, deepest);
  return reach_at_ground / square(1 + steepness * up) * smoothstep(foot_height, 1, up);
}

}  // namespace

float flare_profile(float radii_up) {
  // The profile blends a broad curve with a sharp one at the very base.
  constexpr float broad_weight = 0.5F;
  constexpr float sharp_weight = 0.5F;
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
    const RandomKey root = key.named("roots").child(index);
    roots_[index] = {
        (to_float(index) + root.between(-root_jitter, root_jitter)) / to_float(root_count_),
        root.child(0).between(shortest_root, 1), root.child(1).between(lowest_root, 1),
        root.child(2).between(-max_veer, max_veer)};
  }
}

LimbContours::Section::FootLevel LimbContours::foot_level_at(float radii_up) const {
  // Half a buttress's width where it starts, in mean spacings of the roots. It narrows as it runs
  // out, by this much per radius.
  constexpr float half_width = 0.8F;
  constexpr float narrowing = 0.55F;
  Section::FootLevel level{.hollow = (1 - flare_between_roots) * flare_ * flare_profile(radii_up)};
  for (int index = 0; index < root_count_; ++index) {
    const Root& root = roots_[index];
    const float reach =
        flare_ * root.length * root_profile(radii_up > 0 ? radii_up / root.height : radii_up);
    level.lobes[index] = {root.turns + root.veer * reach, reach,
                          to_float(root_count_) * (1 + narrowing * reach) / half_width};
  }
  return level;
}

LimbContours::Section LimbContours::section_at(float distance, float radii_up) const {
  // A knot grows to its full size over this range of the gene.
  constexpr float growing_span = 0.25F;
  constexpr float scar_chance = 0.6F;
  Section section;
  for (std::size_t index = 0; const LumpWave& wave : lump_waves) {
    const float phase = wave.along * distance;
    section.lumps_[index++] =
        Vec2{fast_sine(phase + 0.25F), fast_sine(phase)} * (wave.height * lumpiness_);
  }
  const int first_cell =
      floor_to_int(distance / knot_spacing) - static_cast<int>(section.knots_.size() / 2);
  for (int cell = first_cell; knottiness_ > 0 && cell < first_cell + std::ssize(section.knots_);
       ++cell) {
    const RandomKey key = key_.child(cell);
    const Vec3 random = key.child(0).in_cube();
    const Section::Knot knot{random.x,
                             distance - (to_float(cell) + 0.5F + random.y / 2) * knot_spacing,
                             saturate((knottiness_ - key.uniform()) / growing_span) *
                                 blend(smallest_knot, largest_knot, square(random.z)),
                             key.child(1).uniform() < scar_chance};
    if (std::abs(knot.past) < knot.radius * knot_reach * knot_elongation)
      section.knots_[section.knot_count_++] = knot;
  }
  if (radii_up < foot_height) {
    section.root_count_ = root_count_;
    section.foot_ = {foot_level_at(radii_up), foot_level_at(radii_up + foot_step)};
  }
  return section;
}

LimbContours::Height LimbContours::Section::swelling(float turns, Vec2 corner) const {
  std::array<Vec2, max_periods_around + 1> powers{Vec2{1, 0}, corner};
  for (std::size_t power = 2; power < powers.size(); ++power)
    powers[power] = complex_product(powers[power / 2], powers[power - power / 2]);
  Height height;
  for (std::size_t index = 0; const LumpWave& wave : lump_waves) {
    const Vec2 phase = complex_product(powers[wave.around], lumps_[index++]);
    height.value += phase.y;
    height.around += phase.x * to_float(wave.around);
    height.along += phase.x * (2 * pi * wave.along);
  }
  for (const Knot& knot : std::span(knots_).first(knot_count_)) {
    const Vec2 offset =
        Vec2{2 * pi * turns_between(knot.turns, turns), knot.past / knot_elongation} / knot.radius;
    const auto add_bump = [&](float peak, float reach) {
      const float rest = std::max(1 - glm::dot(offset, offset) / square(reach), 0.0F);
      const Vec2 slope = offset * (-4 * peak * rest / square(reach));
      height.value += knot.radius * peak * square(rest);
      height.around += slope.x;
      height.along += slope.y / knot_elongation;
    };
    add_bump(knot_height, knot_reach);
    if (knot.is_scar) add_bump(-scar_depth, scar_hollow);
  }
  return height;
}

LimbContours::Marks LimbContours::Section::marks(float turns) const {
  // The fraction of the way to a knot's middle by which the ridges near it are drawn aside.
  constexpr float parting = 0.85F;
  constexpr float hollow_darkening = 0.6F;
  constexpr float rim_smoothing = 0.45F;
  constexpr float flank_bark = 0.8F;
  Marks marks;
  for (const Knot& knot : std::span(knots_).first(knot_count_)) {
    const float aside = turns_between(knot.turns, turns);
    const float away =
        (square(2 * pi * aside) + square(knot.past / knot_elongation)) / square(knot.radius);
    if (away >= square(knot_reach)) continue;
    marks.flow -= parting * aside * bump(away / square(knot_reach));
    marks.furrows *= 1 - rim_smoothing * smoothstep(2, 0.5F, away);
    if (knot.is_scar)
      marks.shade *= 1 - hollow_darkening * smoothstep(1, 0.4F, away / square(scar_hollow));
  }
  // A root's flanks are far longer than the angle that they span, so they take more of the bark.
  float flanks = 0;
  float drawn = 0;
  for (const Lobe& lobe : std::span(foot_[0].lobes).first(root_count_)) {
    const float aside = turns_between(lobe.turns, turns);
    const float flank = flank_bark * lobe.reach / (2 * pi);
    flanks += 2 * flank;
    drawn += flank * (std::copysign(1 - bump(square(aside * lobe.narrowness)), aside) - 2 * aside);
  }
  marks.root_flow = drawn / (1 + flanks);
  return marks;
}

float LimbContours::Section::foot_at(const FootLevel& level, float turns) const {
  float squares = 0;
  for (const Lobe& lobe : std::span(level.lobes).first(root_count_)) {
    // Both angles are between about 0 and 1.
    const float apart = std::abs(turns - lobe.turns);
    squares +=
        square(lobe.reach * bump(square(std::min(apart, std::abs(1 - apart)) * lobe.narrowness)));
  }
  return std::sqrt(squares) - level.hollow;
}

LimbContours::Height LimbContours::Section::buttresses(float turns) const {
  const float value = foot_at(foot_[0], turns);
  return {value, (foot_at(foot_[0], turns + foot_step / (2 * pi)) - value) / foot_step,
          (foot_at(foot_[1], turns) - value) / foot_step};
}

float LimbContours::max_swelling() const {
  // The highest of the knots near a ring may have another on its flank.
  return lumpiness_ * max_lump + (knottiness_ > 0 ? 2 * knot_height * largest_knot : 0);
}

float LimbContours::max_buttress(float radii_up) const {
  return std::numbers::sqrt2_v<float> * flare_ * root_profile(radii_up);
}

}  // namespace ramify
