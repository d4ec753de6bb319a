#include "render/scene_geometry.hpp"

#include "scene/build_world.hpp"
#include "vegetation/placement/settle.hpp"

namespace ramify {

SceneGeometry::SceneGeometry(const Scene& scene, const Land& land)
    : world(settled(world_of(scene, land))),
      vegetation(world),
      drawings(world.drawings),
      emission_sites(vegetation) {}

}  // namespace ramify
