// From a Scene to the land and the world that its models make.
#pragma once

#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

/// The scene's land. Under a sky there are ground and horizons unless the scene says otherwise;
/// before a plain background there are none unless it names them.
Land land_of(const Scene& scene);

/// What one object may know. Only making a plant needs no land.
Site site_of(const Scene& scene, int object, const Land* land);

/// Grows every object.
World world_of(const Scene& scene, const Land& land);

struct NamedSkeleton {
  std::string name;
  Skeleton skeleton;
};

/// The skeleton of each kind of plant in the scene.
std::vector<NamedSkeleton> skeletons(const Scene& scene);

}  // namespace ramify
