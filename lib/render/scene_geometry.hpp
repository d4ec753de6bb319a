// A scene's objects after their models (the generators behind each object's `type`) have run, in
// the forms that can be drawn. The land, the grass and the sky are not objects; PreparedScene holds
// those.
#pragma once

#include "geometry/drawing_geometry.hpp"
#include "particles/emission_sites.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct SceneGeometry {
  /// Grows every object on `land`. The members refer to one another, so this cannot be copied or
  /// moved.
  SceneGeometry(const Scene& scene, const Land& land);
  SceneGeometry(const SceneGeometry&) = delete;
  SceneGeometry& operator=(const SceneGeometry&) = delete;
  ~SceneGeometry() = default;

  /// What the models made: plants and their instances, flat drawings and particle emitters.
  World world;
  /// Draws the world's plants.
  PlantInstances vegetation;
  /// Draws the world's flat drawings.
  DrawingGeometry drawings;
  /// The leaves and blossoms at which particles may start.
  EmissionSites emission_sites;
};

}  // namespace ramify
