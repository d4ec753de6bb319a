// A particle system as an object of a scene.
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

  Vec3 position{0};
  ParticleSystem system;
};

}  // namespace ramify
