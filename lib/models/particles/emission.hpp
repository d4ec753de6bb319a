// How many particles are born in a frame, and where on their emitter.
#pragma once

#include <span>

#include "models/particles/particle_life.hpp"

namespace ramify {

/// A blossom or a leaf that particles may leave.
struct EmissionSite {
  Vec3 position{};
  Color color{};
};

/// For the frame that has this key. Births by the screen are multiplied by `screen_units`, and are
/// not rounded: their last particle is there in part, so that none pops as the camera moves.
float births_in_frame(const Births& births, RandomKey key, float screen_units);

/// Moves a birth from the middle of its emitter to its own place, and gives it the normal there.
/// `seconds` count from the start of births. False if there is no place for it.
bool place_on(const EmitterShape& emitter, float seconds,
              std::span<const EmissionSite> emission_sites, Birth& birth);

}  // namespace ramify
