// The subject is the part of a scene that an automatic camera (one whose position or aim the scene
// leaves unset) must fit into the picture. It is the same for every frame of an animation, so that
// the camera holds still.
#pragma once

#include <optional>
#include <vector>

#include "render/scene_geometry.hpp"

namespace ramify {

struct Subject {
  /// Spheres that together follow the subject's outline in still air.
  std::vector<Sphere> at_rest{};
  /// The outlines at many moments of the animation's wind, in one list; empty if there is no wind.
  std::vector<Sphere> in_wind{};
  /// True if the subject is only scattered plants. The land may then hide some of them.
  bool is_scattered = false;
};

/// The space that animated objects fill over all the frames of a shot (an animation).
struct ShotOutline {
  /// The plants' bounds over those frames. Shadows and grass are fitted to these, so that they do
  /// not shift as the plants change.
  VegetationBounds bounds;
  Subject subject;
};

/// Grows the objects at a few sample frames and merges their bounds. Returns nothing if no object
/// has keyframes.
std::optional<ShotOutline> outline_of_shot(const Scene& scene);

/// Chooses the subject: the individually placed plants and the flat drawings; without any, the
/// scattered plants; and without those, the particles. `whole_shot` is from outline_of_shot.
Subject subject_of(const Scene& scene, const Land& land, SceneGeometry& geometry,
                   const std::optional<ShotOutline>& whole_shot);

}  // namespace ramify
