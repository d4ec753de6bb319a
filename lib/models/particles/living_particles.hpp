// Computes the particles that are alive at one frame, for lib/particles to turn into primitives.
// Nothing is simulated from frame to frame: only the births within one lifetime of the frame are
// examined, so a steady emitter costs the same at frame 10,000 as at frame 100.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/bounds.hpp"
#include "models/common/budget.hpp"
#include "models/particles/emission.hpp"
#include "models/world.hpp"

namespace ramify {

/// The budget for a scene's particles. It counts all those born within the longest lifetime of the
/// frame, whether or not they are still alive.
inline constexpr Budget particle_budget{3'000'000, "particles"};

/// One particle as it appears at the current frame. Vectors are in world space, in metres.
struct Particle {
  Vec3 position{};
  /// The displacement since the shutter opened, for motion blur.
  Vec3 motion{};
  /// The unit vector along the particle's length. For a disk or a puff (a soft-edged disk) it is
  /// the direction of motion, and is set only if `aspect` is not 1.
  Vec3 axis{};
  /// The unit normal of a petal, a leaf or a blossom. It is not set for other shapes.
  Vec3 normal{};
  Color color{};
  /// The diameter of a disk or a puff, or the length of another shape, before `aspect` is applied.
  float size = 0;
  /// The factor by which the particle is stretched along `axis`.
  float aspect = 1;
  /// From 0 to 1. If `is_light` is true it is a brightness, and may exceed 1.
  float opacity = 1;
  /// How strongly other particles shade this one from the sun, from 0 to 1.
  float self_shadow = 0;
  ParticleShape shape = ParticleShape::disk;
  /// True if the particle adds its colour to the image, instead of being lit and hiding what is
  /// behind it.
  bool is_light = false;
  /// The index of the scene object that emitted the particle. The caller sets it.
  int object = 0;
};

/// What living_particles needs to know about the plants and the camera. The caller supplies it,
/// because lib/models cannot depend on the libraries that draw them.
struct SceneQueries {
  /// Returns the blossoms or leaves of the plant object with a given name. The span must stay valid
  /// until living_particles returns.
  std::function<std::span<const EmissionSite>(const std::string& plant)> emission_sites_on;
  /// Returns the number of pixels of the image that a sphere covers.
  std::function<float(const Sphere&)> pixels_covered_by;
  /// The mean height of the grass in which particles settle, in metres.
  float grass_height = 0;
  /// The number of particles that other objects have already made, which count against the budget.
  double other_particle_count = 0;
};

/// Returns the particles of `emitter` (one particle system in the World) that are alive at the
/// clock's frame, in an order that does not depend on threads: by frame of birth, each followed by
/// those that it emitted. Throws InputError if they are over particle_budget.
std::vector<Particle> living_particles(const Emitter& emitter, const Clock& clock, const Land& land,
                                       const SceneQueries& queries);

}  // namespace ramify
