// Tests that plants change smoothly as they grow, and as they morph into other species.

#include "scene/build_world.hpp"
#include "scene/genomes/species.hpp"
#include "support/catch.hpp"
#include "support/recording_sink.hpp"
#include "vegetation/keyed_segments.hpp"

namespace ramify {
namespace {

double foliage_area(const World& world) {
  const PlantInstances vegetation(world);
  RecordingSink recording(2000);
  vegetation.draw(recording);
  double area = 0;
  for (const Card& card : recording.cards) area += glm::length(glm::cross(card.along, card.across));
  return area;
}

World young_cherry(double cutoff, bool sprouting) {
  return grown(tree_scene(R"("cherry")", {{"objects.0.genome.min_length", std::to_string(cutoff)},
                                          {"objects.0.sprouting", sprouting ? "true" : "false"}}));
}

World morph_between(const std::string& from, const std::string& to, double amount,
                    const char* cutoff) {
  const auto genome = [cutoff](const std::string& species) {
    return R"({"extends": ")" + species + R"(", "min_length": )" + cutoff + "}";
  };
  return grown(tree_scene(genome(from), {{"objects.0.morph.into", genome(to)},
                                         {"objects.0.morph.amount", std::to_string(amount)}}));
}

TEST_CASE("as the cut-off falls, sprouting shoots lengthen from nothing instead of popping in") {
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

TEST_CASE("the foliage of a growing tree increases gradually") {
  double before = foliage_area(young_cherry(0.7, true));
  REQUIRE(before > 0);
  for (int step = 1; step <= 20; ++step) {
    const double after = foliage_area(young_cherry(0.7 * std::pow(0.997, step), true));
    CHECK_THAT(after, WithinRel(before, 0.03));
    before = after;
  }
}

TEST_CASE("a morph is continuous, even at its ends and where the branch counts differ") {
  const double amount = GENERATE(0.0, 0.2, 0.49995, 0.8, 0.9999);
  const World one = morph_between("oak", "spruce", amount, "0.4");
  const World next = morph_between("oak", "spruce", amount + 0.0001, "0.4");
  CHECK(largest_move(wood_of(one), wood_of(next)) < 0.1F);
  CHECK(largest_move(wood_of(next), wood_of(one)) < 0.1F);
  CHECK_THAT(foliage_area(next), WithinRel(foliage_area(one), 0.03));
}

TEST_CASE("a finished morph is the second species") {
  const Wood spruce = wood_of(grown(tree_scene(R"({"extends": "spruce", "min_length": 0.4})",
                                               {{"objects.0.sprouting", "true"}})));
  const Wood morph = wood_of(morph_between("oak", "spruce", 1, "0.4"));
  CHECK(morph.size() == spruce.size());
  CHECK(largest_move(spruce, morph) < 1e-3F);
  CHECK(largest_move(spruce, wood_of(morph_between("oak", "spruce", 0, "0.4"))) > 1);
}

TEST_CASE("each species can morph into two others within the budget") {
  const auto species = built_in_species();
  for (std::size_t index = 0; index < species.size(); ++index) {
    for (const std::size_t step : {1, 7}) {
      const std::string from(species[index].name);
      const std::string to(species[(index + step) % species.size()].name);
      INFO(from << " to " << to);
      const World world = grown(tree_scene(
          '"' + from + '"', {{"objects.0.morph.into", to}, {"objects.0.morph.amount", "0.5"}}));
      CHECK(PlantPrototype(world.plants.at(0)).mean_segments() < 3e6F);
    }
  }
}

}  // namespace
}  // namespace ramify
