// The particles that are alive at one frame. Only the frames within a lifetime of it are looked at,
// so a steady emitter costs as much at frame 10,000 as at frame 100.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/bounds.hpp"
#include "models/common/budget.hpp"
#include "models/particles/emission.hpp"
#include "models/world.hpp"

namespace ramify {

/// Counts those that were born within the longest lifetime, whether or not they still live.
inline constexpr Budget particle_budget{3'000'000, "particles"};

struct Particle {
  Vec3 position{};
  /// From where it was when the shutter opened.
  Vec3 motion{};
  /// A unit vector along its path, or along a thin one; and a thin one's normal.
  Vec3 axis{};
  Vec3 normal{};
  Color color{};
  float size = 0;
  float aspect = 1;
  float opacity = 1;
  float self_shadow = 0;
  ParticleShape shape = ParticleShape::disk;
  bool is_light = false;
  int object = 0;
};

/// What a census must ask of those who can see the plants and the camera.
struct SceneQueries {
  /// The foliage of the object of this name. The span lasts as long as the census.
  std::function<std::span<const EmissionSite>(const std::string& plant)> emission_sites_on;
  /// How many pixels of the picture a sphere covers.
  std::function<float(const Sphere&)> pixels_of;
  float grass_height = 0;
  /// The particles of other objects, which count against the same budget.
  double others = 0;
};

/// In order of birth. Throws InputError past the budget.
std::vector<Particle> living_particles(const Emitter& emitter, const Clock& clock, const Land& land,
                                       const SceneQueries& queries);

}  // namespace ramify
