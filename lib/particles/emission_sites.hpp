// Finds the points from which a particle system that names a plant releases its particles: the
// positions and colours of a plant's actual blossoms, or of its leaves if it has no blossoms.
// particles_of (particle_geometry.hpp) asks for them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "models/particles/emission.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// A cache of each plant's emission sites, which are found on first use, with the plant at rest in
/// no wind. It is not thread-safe.
class EmissionSites {
 public:
  /// `vegetation` must outlive this object.
  explicit EmissionSites(const PlantInstances& vegetation) : vegetation_(vegetation) {}

  /// Returns the sites of the scene's plant object called `name`, or a random sample of
  /// max_emission_sites (see emission_sites.cpp) if there are more. The span lives as long as this
  /// object. Throws InputError, located at the emitter's scene path `emitter_path`, if no
  /// individually placed plant has this name.
  std::span<const EmissionSite> sites_of(const std::string& name, const std::string& emitter_path);

 private:
  const PlantInstances& vegetation_;
  /// Looked up by the name of the plant object.
  std::map<std::string, std::vector<EmissionSite>> found_;
};

}  // namespace ramify
