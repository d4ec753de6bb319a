// The birth of particles: how many a system makes in a frame, and where on its emitter (the region
// in which particles are born; see EmitterShape) each one starts. living_particles.cpp calls these
// functions for every frame whose particles may be alive.
#pragma once

#include <span>

#include "models/particles/particle_life.hpp"

namespace ramify {

/// A blossom or a leaf of a plant, in world space, from which a particle may be released
/// (EmitterShape::Form::foliage).
struct EmissionSite {
  Vec3 position{};
  Color color{};
};

/// Returns the number of particles born in the frame whose random key is `key`.
/// Births per frame are rounded at random to a whole number. Births per screen area are multiplied
/// by `screen_area_units`, the emitter's area in units of 10,000 pixels (pixels_per_screen_unit in
/// living_particles.cpp), and are not rounded: the last particle is faded by the fractional part,
/// so that none pops in as the camera moves.
float births_in_frame(const BirthSettings& births, RandomKey key, float screen_area_units);

/// Moves `birth` from the emitter's centre to a random point of the emitter, and sets its normal. A
/// foliage emitter picks one of `emission_sites`, and also sets the colour. `seconds` is the time
/// since births started, which Form::rings needs: its particles are born on a circle that spreads
/// over a sphere from one pole to the other.
///
/// Returns false if the birth must be dropped: a foliage emitter has no sites, or the birth lies
/// past the far pole. A circle also keeps births only with a probability of its radius over the
/// sphere's, so that they cover the sphere evenly.
bool place_on_emitter(const EmitterShape& emitter, float seconds,
                      std::span<const EmissionSite> emission_sites, Birth& birth);

}  // namespace ramify
