// Makes a Scene's Land (the ground's height at every point) and its World (the plants, particle
// systems and drawings). Each object has a model (models/model.hpp), the generator for its type,
// which adds it to the World. The renderer and the exporters turn the results into shapes to draw.
#pragma once

#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

/// Returns the land. If the scene has no ground, Land::exists is false for the result.
Land land_of(const Scene& scene);

/// Returns what the model of scene.objects[object] needs from the rest of the scene, such as its
/// random key (the hash from which its random numbers derive) and the season. `land` may be nullptr
/// if the caller only makes a kind of plant, and places no instance of it.
ModelContext model_context(const Scene& scene, int object, const Land* land);

/// Runs every object's model, in order, and returns all that they generate on `land`.
World world_of(const Scene& scene, const Land& land);

/// The branching structure of one kind of plant, with the name of the scene object that it comes
/// from.
struct NamedSkeleton {
  std::string name;
  Skeleton skeleton;
};

/// Returns the skeleton of each kind of plant in the scene, however many individuals of it there
/// are.
std::vector<NamedSkeleton> skeletons(const Scene& scene);

}  // namespace ramify
