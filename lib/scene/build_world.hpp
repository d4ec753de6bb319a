// From a Scene to the land and the world that its models make.
#pragma once

#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

/// It does not exist if the scene has no ground.
Land land_of(const Scene& scene);

/// What one object may know. Only making a plant needs no land.
ModelContext model_context(const Scene& scene, int object, const Land* land);

/// Grows every object.
World world_of(const Scene& scene, const Land& land);

struct NamedSkeleton {
  std::string name;
  Skeleton skeleton;
};

/// The skeleton of each kind of plant in the scene.
std::vector<NamedSkeleton> skeletons(const Scene& scene);

}  // namespace ramify
