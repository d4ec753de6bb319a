// `ramify species NAME`: the whole genome that it prints, and its message for an unknown name.
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// Returns the pixel digest of a small render of one tree. `genome` is JSON text.
std::string digest_of_tree_with(const Workplace& place, const std::string& genome) {
  place.save(
      "tree.json",
      R"({"version": 2, "image": {"width": 60, "height": 60, "background": "white", "quality": "draft"},
                 "light": {"shadows": false}, "objects": [{"type": "tree", "genome": )" +
          genome + "}]}");
  const auto stats = nlohmann::json::parse(place.output_of("ramify render tree.json --stats -"));
  return stats.at("pixel_digest").get<std::string>();
}

TEST_CASE("a species' printed genome gives the same pixels as its name, from a file or inline") {
  const Workplace place;
  std::istringstream names(place.output_of("ramify species | cut -d' ' -f1"));
  int count = 0;
  for (std::string name; std::getline(names, name); ++count) {
    INFO(name);
    const std::string genome = place.output_of("ramify species " + name);
    CHECK_FALSE(nlohmann::json::parse(genome).contains("extends"));
    place.save("genome.json", genome);
    const std::string expected = digest_of_tree_with(place, '"' + name + '"');
    CHECK(digest_of_tree_with(place, R"("genome.json")") == expected);
    CHECK(digest_of_tree_with(place, genome) == expected);
  }
  CHECK(count == 28);
}

TEST_CASE("a printed genome has a description and default genes, but no unset gene or group") {
  const Workplace place;
  const auto palm = nlohmann::json::parse(place.output_of("ramify species palm"));
  CHECK_THAT(place.output_of("ramify species"),
             ContainsSubstring("  " + palm.at("description").get<std::string>() + "\n"));
  // The palm's own file sets neither of these.
  CHECK(palm.at("flexibility") == 1);
  CHECK(palm.at("foliage").at("show") == "season");

  for (const char* unset : {"taper", "season", "crown", "twigs"}) {
    INFO(unset);
    CHECK_FALSE(palm.contains(unset));
  }
  CHECK_FALSE(palm.at("limbs").contains("arrangement"));
  CHECK_FALSE(palm.at("foliage").contains("blossoms"));
}

TEST_CASE("the species command takes a name in any letter case") {
  const Workplace place;
  CHECK(place.output_of("ramify species OaK") == place.output_of("ramify species oak"));
}

TEST_CASE("the species command refuses an unknown name with status 2 and a suggestion") {
  const Outcome outcome = Workplace().run("ramify species chery");
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK(outcome.err == "unknown species \"chery\"; did you mean \"cherry\"?\n");
}

}  // namespace
}  // namespace ramify
