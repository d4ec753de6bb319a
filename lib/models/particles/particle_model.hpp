// The "particles" model: a particle system as an object of a scene. Growing it only adds an Emitter
// (a record of its settings over time) to the World. The particles depend on the frame and the
// view, so living_particles.hpp generates them later, from the public fields of this class.
#pragma once

#include "models/model.hpp"
#include "models/particles/particle_system.hpp"

namespace ramify {

class Particles final : public Model {
 public:
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] std::string advice_if_empty() const override {
    return "give it births and a lifetime, and a shape with a size and an opacity";
  }

  /// The centre of the region in which particles are born, with y measured up from the ground.
  Vec3 position{0};
  /// The settings of the outermost system, which contain those of any nested ones (emitted by its
  /// particles).
  ParticleSystem system;
};

}  // namespace ramify
