// The part of Grower that decides which branches are missing or dead for lack of light, and how
// much is left of the dead ones.
#include "vegetation/growth/grower.hpp"

namespace ramify {
namespace {

/// Half the width of the soft step in a probability of breaking; see Grower::survival.
constexpr float breakage_band = 0.12F;

/// Returns a margin that is negative with the given probability. At probabilities of 0 and 1 it is
/// always clear of the soft step.
float margin_against(float probability, RandomKey key) {
  return key.uniform() - blend(-breakage_band, 1 + breakage_band, probability);
}

}  // namespace

float Grower::survival_in_hollow(const Shoot& branch) const {
  if (habit_.crown.hollow == 0 || order_of(branch) < order_count - 1) return 1;
  const Vec3 ahead = branch.direction * (branch.length * table_.nodes[branch.node].lookahead);
  // In multiples of Crown::hollow: the highest threshold, and the width of the soft band.
  constexpr float max_threshold = 1.15F;
  constexpr float shade_band = 0.15F;
  // Each branch has its own threshold, so that a few survive even deep inside the crown.
  const float random = branch.key.child(shade_stream).uniform();
  const float hollow = habit_.crown.hollow;
  const float needed = hollow * (max_threshold - square(square(random)));
  const float band = shade_band * hollow;
  if (crown_.is_surely_beyond(branch.start, needed + band)) return 1;
  const float distance =
      std::max(crown_.distance(branch.start), crown_.distance(branch.start + ahead));
  return survival(distance - needed, band);
}

// The deeper a branch is in the shade, the longer ago it died.
float Grower::decay_of(const Shoot& branch) const {
  // A branch gets about this fraction of its limb_span away from its start.
  constexpr float straightness = 0.75F;
  // With `deadwood` at 1, decay reaches 1 this far inside the crown's own shade, and this far below
  // the top of its neighbours' shade.
  constexpr float own_shade_span = 0.8F;
  constexpr float neighbour_shade_span = 0.8F;
  constexpr float min_deadwood = 0.02F;
  // How much the light that a branch needs, and the height of the shade, vary by chance.
  constexpr float need_variation = 0.3F;
  constexpr float height_variation = 0.06F;
  const Shade& shade = habit_.shade;
  const Vec3 random = branch.key.child(death_stream).in_cube();
  float decay = 0;
  if (prunes_) {
    const float length =
        std::max((branch.length - min_length_) * node_of(branch).limb_span, branch.length);
    const Vec3 end = branch.start + branch.direction * (straightness * length);
    // A limb that stops short of the envelope has a surface of its own, nearer the middle.
    const float edge = 1 + habit_.crown.raggedness * branch.envelope_offset;
    const float needed = shade.shedding * edge * (1 - need_variation * square(random.x));
    const float at_end = crown_.exposure(end);
    if (at_end < needed)
      decay = (needed - std::max(crown_.exposure(branch.start), at_end)) / own_shade_span;
    if (order_of(branch) == 1) {
      const float depth = crown_.depth_in_shade(branch.start, end);
      decay = std::max(decay, depth * (1 + random.y * height_variation) / neighbour_shade_span);
    }
    decay /= std::max(shade.deadwood, min_deadwood);
  }
  if (shade.dieback > 0 && order_of(branch) < order_count - 1) {
    // The chance is soft, so that a branch that `age` kills dies gradually.
    constexpr float min_chance_span = 0.2F;
    // A branch that rises this steeply is too vigorous to die by chance.
    constexpr float safe_rise = 0.9F;
    const float chance = (random.z + 1) / 2;
    const float risk = shade.dieback * smoothstep(safe_rise, 0, branch.direction.y);
    decay = std::max(decay, (risk - chance) / std::max(risk, min_chance_span));
  }
  return std::max(decay, 0.0F);
}

// A trunk's segments shorten toward its top, so its limbs would otherwise crowd there in a knot.
float Grower::survival_of_crowding(const Shoot& trunk, const Shoot& limb) const {
  // Limbs thin one another out fully from this Shade::shedding up.
  constexpr float full_thinning = 0.5F;
  constexpr float max_loss = 0.8F;
  const float loss = std::min(habit_.shade.shedding / full_thinning, 1.0F) * max_loss *
                     saturate(1 - trunk.full_length() / first_.limb_length);
  if (!prunes_ || loss == 0) return 1;
  const float band = breakage_band * loss;
  return survival(limb.key.child(shade_stream).uniform() - loss, band);
}

float Grower::wither(const Shoot& parent, Shoot& branch) const {
  // A branch that died long ago was then this fraction of the length and radius it would have now.
  constexpr float old_length = 0.6F;
  constexpr float old_radius = 0.4F;
  // A stub stands out of its parent by between these multiples of its own radius.
  constexpr float shortest_stub = 0.3F;
  constexpr float longest_stub = 6;
  // The limb shortens to a stub between this decay and 1.
  constexpr float last_breakage = 0.6F;
  constexpr float dropping_band = 0.15F;
  branch.decay = parent.decay;
  if (parent.decay > 0) {
    // Twigs drop first, so most are gone soon after death.
    const float whole = 1 - parent.decay;
    return survival(margin_against(1 - whole * square(whole), branch.key.child(death_stream)),
                    breakage_band);
  }
  const float left = parent.is_on_trunk ? survival_of_crowding(parent, branch) : 1;
  const float decay = left > 0 ? decay_of(branch) : 0;
  if (decay == 0) return left;
  branch.decay = std::min(decay, 1.0F);
  const float early = smoothstep(0, 1, branch.decay);
  branch.radius *= blend(1.0F, old_radius, early);
  branch.length *= blend(1.0F, old_length, early);
  const float stub = parent.radius + branch.radius * blend(shortest_stub, longest_stub,
                                                           square(branch.key.uniform()));
  branch.length =
      blend(branch.length, std::min(stub, branch.length), smoothstep(last_breakage, 1, decay));
  // Only the trunk's limbs leave stubs that last.
  return order_of(branch) == 1 ? left : survival(1 - dropping_band - decay, dropping_band);
}

float Grower::survival_of_deadwood(const Shoot& shoot) const {
  return survival(margin_against(shoot.decay, shoot.key.child(breakage_stream)), breakage_band);
}

}  // namespace ramify
