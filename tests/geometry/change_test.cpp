// Plants that change: growth, metamorphosis and wind.
#include <map>

#include "geometry/perches.hpp"
#include "geometry/swarm.hpp"
#include "recording.hpp"
#include "scene/growing.hpp"
#include "scene/species.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// Every segment, by the key that it keeps for as long as it exists.
using Wood = std::map<std::uint64_t, GrownSegment>;

Wood wood_of(const World& world, const Breeze& breeze = {}) {
  const Grove grove(world);
  Wood wood;
  grove.flora_of(world.plantings.at(0))
      .for_each_segment(
          world.plantings[0],
          [&wood](const LimbSegment& segment) {
            wood[segment.shoot.key.bits()] = {segment.shoot, segment.next};
          },
          breeze);
  return wood;
}

/// The most that the end of a segment has moved. One that is new has come from its own start.
float largest_move(const Wood& before, const Wood& after) {
  float largest = 0;
  for (const auto& [key, segment] : after) {
    const auto known = before.find(key);
    const Vec3 from = known == before.end() ? segment.shoot.start : known->second.next.start;
    largest = std::max(largest, glm::distance(from, segment.next.start));
  }
  return largest;
}

double foliage_area(const World& world) {
  const Grove grove(world);
  Recording recording(2000);
  grove.draw(recording);
  double area = 0;
  for (const Card& card : recording.cards) area += glm::length(glm::cross(card.along, card.across));
  return area;
}

World young_cherry(double cutoff, bool sprouting) {
  return grown(tree_scene(R"("cherry")", {{"objects.0.genome.min_length", std::to_string(cutoff)},
                                          {"objects.0.sprouting", sprouting ? "true" : "false"}}));
}

World between(const std::string& from, const std::string& to, double amount, const char* cutoff) {
  const auto genome = [cutoff](const std::string& species) {
    return R"({"extends": ")" + species + R"(", "min_length": )" + cutoff + "}";
  };
  return grown(tree_scene(genome(from), {{"objects.0.morph.into", genome(to)},
                                         {"objects.0.morph.amount", std::to_string(amount)}}));
}

TEST_CASE("As the cut-off falls, shoots lengthen from nothing, where they would otherwise pop") {
  const auto largest_step = [](bool sprouting) {
    float largest = 0;
    Wood before = wood_of(young_cherry(0.9, sprouting));
    for (int step = 1; step <= 60; ++step) {
      Wood after = wood_of(young_cherry(0.9 * std::pow(0.995, step), sprouting));
      largest = std::max(largest, largest_move(before, after));
      before = std::move(after);
    }
    return largest;
  };
  CHECK(largest_step(true) < 0.08F);
  CHECK(largest_step(false) > 0.4F);
}

TEST_CASE("The foliage of a growing tree comes by degrees") {
  double before = foliage_area(young_cherry(0.7, true));
  REQUIRE(before > 0);
  for (int step = 1; step <= 20; ++step) {
    const double after = foliage_area(young_cherry(0.7 * std::pow(0.997, step), true));
    CHECK_THAT(after, WithinRel(before, 0.03));
    before = after;
  }
}

TEST_CASE("A morph has no jump: at its ends, or where the branch counts differ") {
  const double amount = GENERATE(0.0, 0.2, 0.49995, 0.8, 0.9999);
  const World one = between("oak", "spruce", amount, "0.4");
  const World next = between("oak", "spruce", amount + 0.0001, "0.4");
  CHECK(largest_move(wood_of(one), wood_of(next)) < 0.1F);
  CHECK(largest_move(wood_of(next), wood_of(one)) < 0.1F);
  CHECK_THAT(foliage_area(next), WithinRel(foliage_area(one), 0.03));
}

TEST_CASE("A finished morph is the second species") {
  const Wood spruce = wood_of(grown(tree_scene(R"({"extends": "spruce", "min_length": 0.4})",
                                               {{"objects.0.sprouting", "true"}})));
  const Wood morph = wood_of(between("oak", "spruce", 1, "0.4"));
  CHECK(morph.size() == spruce.size());
  CHECK(largest_move(spruce, morph) < 1e-3F);
  CHECK(largest_move(spruce, wood_of(between("oak", "spruce", 0, "0.4"))) > 1);
}

TEST_CASE("Each species can turn into two others within the budget") {
  const auto species = built_in_species();
  for (std::size_t index = 0; index < species.size(); ++index) {
    for (const std::size_t step : {1, 7}) {
      const std::string from(species[index].name);
      const std::string to(species[(index + step) % species.size()].name);
      INFO(from << " to " << to);
      const World world = grown(tree_scene(
          '"' + from + '"', {{"objects.0.morph.into", to}, {"objects.0.morph.amount", "0.5"}}));
      CHECK(Flora(world.plants.at(0)).mean_segments() < 3e6F);
    }
  }
}

Breeze fresh_breeze(int frame) { return {{.speed = 9}, {.frame = frame, .loop = 48}}; }

TEST_CASE("In a wind, limbs keep their lengths, their bark and their joints") {
  const World world = grown(tree_scene(R"({"extends": "birch", "min_length": 0.3})"));
  const Wood calm = wood_of(world);
  const Wood blown = wood_of(world, fresh_breeze(7));
  REQUIRE(blown.size() == calm.size());
  CHECK(largest_move(calm, blown) > 0.2F);
  for (const auto& [key, segment] : blown) {
    const Shoot& rest = calm.at(key).shoot;
    REQUIRE_THAT(glm::distance(segment.shoot.start, segment.next.start),
                 WithinAbs(rest.length, 1e-4));
    REQUIRE(segment.shoot.bark_distance == rest.bark_distance);
    const auto next = blown.find(segment.next.key.bits());
    if (next != blown.end() && next->first != key)
      REQUIRE(next->second.shoot.start == segment.next.start);
  }
}

TEST_CASE("In a wind, each branch starts on the segment that bears it") {
  const World world = grown(tree_scene(R"({"extends": "oak", "min_length": 0.6})"));
  const Grove grove(world);
  std::map<std::uint64_t, std::vector<Vec3>> parents;
  int branches = 0;
  grove.flora_of(world.plantings[0])
      .for_each_segment(
          world.plantings[0],
          [&](const LimbSegment& segment) {
            if (segment.shoot.parent_radius > 0) {
              float nearest = infinity;
              for (const Vec3& point : parents.at(segment.shoot.key.bits())) {
                nearest = std::min(nearest, glm::distance(point, segment.shoot.start));
              }
              REQUIRE(nearest < 0.02F);
              ++branches;
            }
            std::vector<Vec3> curve(101);
            for (int step = 0; step <= 100; ++step)
              curve[step] = segment.point_at(to_float(step) / 100);
            for (int step = 1; step <= 8; ++step)
              parents[segment.shoot.key.child(step).bits()] = curve;
          },
          fresh_breeze(7));
  CHECK(branches > 50);
}

TEST_CASE("A thin limb bends more than a thick one") {
  const auto bend = [](const char* radius) {
    const World world = grown(tree_scene(
        "{}", {{"objects.0.genome.radius", radius}, {"objects.0.genome.min_length", "0.5"}}));
    return largest_move(wood_of(world), wood_of(world, fresh_breeze(7)));
  };
  CHECK(bend("0.03") > 2 * bend("0.6"));
}

TEST_CASE("Petals start at the tree's own blossoms") {
  const Scene scene = object_scene(R"(
      {"type": "tree", "name": "cherry", "genome": {"extends": "cherry", "min_length": 0.8}},
      {"type": "particles", "emitter": {"shape": "foliage", "plant": "cherry"}, "speed": 0,
       "births": {"mean": 1}})");
  const Land land = land_of(scene);
  const World world = world_of(scene, land);
  const Grove grove(world);
  Recording tree(2000);
  grove.draw(tree);
  Perches perches(grove);
  const std::vector<Particle> petals = particles_of(world, scene.clock, land, {}, 0, perches);
  REQUIRE(petals.size() == 48);
  for (const Particle& petal : petals) {
    CHECK(std::ranges::any_of(tree.cards, [&petal](const Card& card) {
      return card.material->stencil == &stencil_of(Shape::blossom) &&
             glm::distance(card.base + card.along / 2.0F, petal.position) < 1e-4F;
    }));
  }
}

}  // namespace
}  // namespace ramify
