#include "render/cast.hpp"

#include "scene/growing.hpp"

namespace ramify {

Cast::Cast(const Scene& scene, const Land& land)
    : world(world_of(scene, land)), grove(world), artwork(world.drawings), perches(grove) {}

}  // namespace ramify
