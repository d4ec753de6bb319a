#include "models/particles/particle_model.hpp"

namespace ramify {

void Particles::declare(Parameters& p) {
  p.vector({"position",
            "The position of the emitter's centre. Its y is measured up from the ground at that x "
            "and z."},
           position, any_coordinate);
  system.declare(p, 0);
}

// Which particles are alive depends on the frame and the view, so living_particles makes them
// later.
void Particles::grow(const ModelContext& context, World& world) const {
  world.emitters.push_back({context.path, context.key, context.history, system.can_show()});
}

}  // namespace ramify
