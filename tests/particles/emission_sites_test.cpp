// Tests that a foliage emitter releases particles from the foliage that is actually drawn.
#include "particles/emission_sites.hpp"

#include "particles/particle_geometry.hpp"
#include "scene/build_world.hpp"
#include "support/catch.hpp"
#include "support/recording_sink.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

TEST_CASE("petals start at the tree's own blossoms") {
  const Scene scene = object_scene(R"(
      {"type": "tree", "name": "cherry", "genome": {"extends": "cherry", "min_length": 0.8}},
      {"type": "particles", "emitter": {"shape": "foliage", "plant": "cherry"}, "speed": 0,
       "births": {"mean": 1}})");
  const Land land = land_of(scene);
  const World world = world_of(scene, land);
  const PlantInstances vegetation(world);
  RecordingSink tree(2000);
  vegetation.draw(tree);
  EmissionSites emission_sites(vegetation);
  const std::vector<Particle> petals =
      particles_of(world, scene.clock, land, {}, 0, emission_sites);
  REQUIRE(petals.size() == 48);
  for (const Particle& petal : petals) {
    CHECK(std::ranges::any_of(tree.cards, [&petal](const Card& card) {
      return card.material->card_texture == &organ_texture(OrganShape::blossom) &&
             glm::distance(card.base + card.along / 2.0F, petal.position) < 1e-4F;
    }));
  }
}

}  // namespace
}  // namespace ramify
