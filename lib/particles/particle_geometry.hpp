// Turns the particles that are alive at one frame into primitives for a sink (a PrimitiveSink).
// Disks and puffs (soft disks) become sprites (round, motion-blurred spots); petals, leaves and
// blossoms become cards (textured quads), or sprites when they are very small on screen. The
// renderer makes one ParticleGeometry per frame, and draws it for each band (rectangle) of the
// picture.
#pragma once

#include <array>
#include <vector>

#include "models/particles/living_particles.hpp"
#include "particles/emission_sites.hpp"

namespace ramify {

/// The particles of a whole scene, with a bounding-sphere hierarchy for culling.
class ParticleGeometry {
 public:
  /// Makes an empty set of particles.
  ParticleGeometry() = default;
  /// Darkens the particles' colours by the shadows that they cast on one another. `to_sun` is the
  /// unit vector toward the sun.
  ParticleGeometry(std::vector<Particle> particles, const Vec3& to_sun);

  /// Adds to `sink` a primitive for each particle that passes the sink's culling test (see
  /// geometry/primitive_sink.hpp).
  void draw(PrimitiveSink& sink) const;

  [[nodiscard]] std::span<const Particle> particles() const { return particles_; }
  /// True if any particle is drawn as additive light.
  [[nodiscard]] bool has_additive_particles() const;

 private:
  /// The materials of one object's particles.
  struct ParticleMaterials {
    /// The material of sprites that are lit by the scene.
    Material lit_sprite;
    /// The material of sprites that add light.
    Material additive_sprite;
    /// The materials of petal, leaf and blossom cards, in that order.
    std::array<Material, 3> card_materials{};
  };

  /// Creates the materials that `particle` needs, if they do not exist yet.
  void prepare_materials(const Particle& particle);
  /// Draws a petal, a leaf or a blossom.
  void draw_thin(const Particle& particle, PrimitiveSink& sink) const;

  std::vector<Particle> particles_;
  /// Has one sphere per particle, which also encloses the particle's motion blur.
  SphereBvh bvh_;
  /// Indexed by scene object.
  std::vector<ParticleMaterials> materials_;
};

/// Returns the living particles of all the world's emitters at the clock's frame. `view` matters to
/// emitters whose birth rate is given per screen area, and `grass_height` (in metres) sets where
/// particles settle. Throws InputError if they are over particle_budget (living_particles.hpp), or
/// if an emitter names a plant that does not exist.
std::vector<Particle> particles_of(const World& world, const Clock& clock, const Land& land,
                                   const View& view, float grass_height,
                                   EmissionSites& emission_sites);

}  // namespace ramify
