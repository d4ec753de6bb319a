// A scene's objects, grown.
#pragma once

#include "geometry/artwork.hpp"
#include "geometry/perches.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct Cast {
  /// Its members refer to one another, so it cannot be moved.
  Cast(const Scene& scene, const Land& land);
  Cast(const Cast&) = delete;
  Cast& operator=(const Cast&) = delete;
  ~Cast() = default;

  World world;
  Grove grove;
  Artwork artwork;
  Perches perches;
};

}  // namespace ramify
