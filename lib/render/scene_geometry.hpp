// A scene's objects, grown.
#pragma once

#include "geometry/drawing_geometry.hpp"
#include "particles/emission_sites.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct SceneGeometry {
  /// Its members refer to one another, so it cannot be moved.
  SceneGeometry(const Scene& scene, const Land& land);
  SceneGeometry(const SceneGeometry&) = delete;
  SceneGeometry& operator=(const SceneGeometry&) = delete;
  ~SceneGeometry() = default;

  World world;
  PlantInstances vegetation;
  DrawingGeometry drawings;
  EmissionSites emission_sites;
};

}  // namespace ramify
