// The foliage that particles leave: a plant's very blossoms, or without any, its leaves.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "models/particles/emission.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// Finds them once for each plant that is asked for, as it stands without wind.
class EmissionSites {
 public:
  explicit EmissionSites(const PlantInstances& vegetation) : vegetation_(vegetation) {}

  /// Throws InputError, at the path `asker`, if no plant has this name.
  std::span<const EmissionSite> on(const std::string& name, const std::string& asker);

 private:
  const PlantInstances& vegetation_;
  std::map<std::string, std::vector<EmissionSite>> found_;
};

}  // namespace ramify
