// Finds the points from which a foliage emitter releases particles: the positions and colours of a
// plant's actual blossoms, or of its leaves if it has no blossoms. particles_of
// (particle_geometry.hpp) asks for them.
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

  /// Returns the sites of the plant object called `name`, or a random sample of them if there are
  /// very many. The span lives as long as this object. Throws InputError, located at the emitter's
  /// scene path `emitter_path`, if no plant outside a scatter has this name.
  std::span<const EmissionSite> on(const std::string& name, const std::string& emitter_path);

 private:
  const PlantInstances& vegetation_;
  /// Keyed by the name of the plant object.
  std::map<std::string, std::vector<EmissionSite>> found_;
};

}  // namespace ramify
