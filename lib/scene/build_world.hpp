// Runs a Scene's models to make its Land (the terrain) and its World (the plants, particle systems
// and drawings). The renderer and the exporters turn those into primitives.
#pragma once

#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

/// Returns the terrain. If the scene has no ground, Land::exists is false for the result.
Land land_of(const Scene& scene);

/// Returns what the model of scene.objects[object] needs from the rest of the scene, such as its
/// random key and the season. `land` may be null if the caller only makes a plant and does not
/// place it.
ModelContext model_context(const Scene& scene, int object, const Land* land);

/// Runs every object's model, in order, and returns all that they generate on `land`.
World world_of(const Scene& scene, const Land& land);

/// A plant's branching structure, with the name of the scene object that it comes from.
struct NamedSkeleton {
  std::string name;
  Skeleton skeleton;
};

/// Returns the skeleton of each distinct plant in the scene, however many instances it has.
std::vector<NamedSkeleton> skeletons(const Scene& scene);

}  // namespace ramify
