// A world's living particles as primitives: disks and puffs become motes, and thin ones cards.
#pragma once

#include <array>
#include <vector>

#include "models/particles/living_particles.hpp"
#include "particles/emission_sites.hpp"

namespace ramify {

class ParticleGeometry {
 public:
  /// None.
  ParticleGeometry() = default;
  ParticleGeometry(std::vector<Particle> particles, const Vec3& to_sun);

  void draw(PrimitiveSink& sink) const;

  [[nodiscard]] std::span<const Particle> particles() const { return particles_; }
  [[nodiscard]] bool glows() const;

 private:
  /// The materials of one object's particles.
  struct Looks {
    Material matter;
    Material light;
    /// Of a petal, a leaf and a blossom.
    std::array<Material, 3> blades{};
  };

  void prepare_looks(const Particle& particle);
  void draw_thin(const Particle& particle, PrimitiveSink& sink) const;

  std::vector<Particle> particles_;
  SphereTree tree_;
  /// By object.
  std::vector<Looks> looks_;
};

/// Those of all of a world's springs, as a view sees them.
std::vector<Particle> particles_of(const World& world, const Clock& clock, const Land& land,
                                   const View& view, float grass_height,
                                   EmissionSites& emission_sites);

}  // namespace ramify
