// A world's living particles as primitives: disks and puffs become motes, and thin ones cards.
#pragma once

#include <array>
#include <vector>

#include "geometry/perches.hpp"
#include "models/particles/census.hpp"

namespace ramify {

class Swarm {
 public:
  /// None.
  Swarm() = default;
  Swarm(std::vector<Particle> particles, const Vec3& to_sun);

  void draw(Canvas& canvas) const;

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
  void draw_thin(const Particle& particle, Canvas& canvas) const;

  std::vector<Particle> particles_;
  SphereTree tree_;
  /// By object.
  std::vector<Looks> looks_;
};

/// Those of all of a world's springs, as a view sees them.
std::vector<Particle> particles_of(const World& world, const Clock& clock, const Land& land,
                                   const View& view, float sward, Perches& perches);

}  // namespace ramify
