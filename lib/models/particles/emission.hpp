// The birth of particles: how many a system makes in a frame, and where on its emitter each one
// starts. living_particles.cpp calls these functions for every frame whose particles may be alive.
#pragma once

#include <span>

#include "models/particles/particle_life.hpp"

namespace ramify {

/// A blossom or a leaf from which a foliage emitter may release a particle, in world space.
struct EmissionSite {
  Vec3 position{};
  Color color{};
};

/// Returns the number of particles born in the frame whose random key is `key`.
/// Births per frame are rounded at random to a whole number. Births per screen area are multiplied
/// by `screen_area_units`, the emitter's area in units of 10,000 pixels, and are not rounded: the
/// last particle is faded by the fractional part, so that none pops in as the camera moves.
float births_in_frame(const BirthSettings& births, RandomKey key, float screen_area_units);

/// Moves `birth` from the emitter's centre to a random point of the emitter, and sets its normal. A
/// foliage emitter picks one of `emission_sites`, and also sets the colour. `seconds` is the time
/// since births started, which positions a rings emitter. Returns false if the birth must be
/// dropped: the foliage is empty, or the ring is too short or has ended.
bool place_on_emitter(const EmitterShape& emitter, float seconds,
                      std::span<const EmissionSite> emission_sites, Birth& birth);

}  // namespace ramify
