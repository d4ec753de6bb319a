// What an automatic camera must show. It is the same for every frame of a shot, so that the camera
// holds still.
#pragma once

#include <optional>
#include <vector>

#include "render/scene_geometry.hpp"

namespace ramify {

struct Subject {
  /// Spheres that follow its outline.
  std::vector<Sphere> at_rest{};
  /// The same at many moments of the shot's wind, all together; none in a calm.
  std::vector<Sphere> in_wind{};
  /// It is only scattered plants, of which the land may well hide some.
  bool is_scattered = false;
};

/// Of objects that are keyed, over the whole shot.
struct ShotOutline {
  VegetationBounds room;
  Subject subject;
};

/// Nothing if no object is keyed.
std::optional<ShotOutline> outline_of_shot(const Scene& scene);

/// The plants that are placed by hand and the flat drawings; without any, the scattered plants; and
/// without those, the particles. `whole_shot` is from outline_of_shot.
Subject subject_of(const Scene& scene, const Land& land, SceneGeometry& geometry,
                   const std::optional<ShotOutline>& whole_shot);

}  // namespace ramify
