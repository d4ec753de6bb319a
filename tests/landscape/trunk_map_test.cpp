// Tests the distance from a point of the ground to the nearest trunk.
#include "landscape/cover/trunk_map.hpp"

#include "core/random.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("the map finds the same nearest trunk as a search of them all") {
  const RandomKey key(5);
  const auto place = [](RandomKey own) { return Vec2(own.in_cube()) * 30.0F; };
  Crowns crowns;
  for (int index = 0; index < 300; ++index) {
    Crowns::Crown& crown = crowns.crowns.emplace_back();
    crown.foot = place(key.child(index));
    crown.trunk_radius = blend(0.05F, 0.6F, key.child(index).child(0).uniform());
  }
  const TrunkMap map(crowns);
  int near_a_trunk = 0;
  for (int index = 0; index < 2000; ++index) {
    const Vec2 position = place(key.named("probes").child(index));
    float least = TrunkMap::reach;
    for (const Crowns::Crown& crown : crowns.crowns)
      least = std::min(least, glm::distance(position, crown.foot) / crown.trunk_radius);
    near_a_trunk += least < TrunkMap::reach ? 1 : 0;
    REQUIRE_THAT(map.radii_from_trunk(position), WithinAbs(least, 1e-5));
  }
  CHECK(near_a_trunk > 500);
}

TEST_CASE("without trunks, every point is out of reach") {
  CHECK(TrunkMap().radii_from_trunk({0, 0}) == TrunkMap::reach);
  CHECK(TrunkMap(Crowns()).radii_from_trunk({0, 0}) == TrunkMap::reach);
}

}  // namespace
}  // namespace ramify
