// `ramify breed`, and the checks that `ramify edit` makes before it starts its server.
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

TEST_CASE(
    "breed writes scenes whose paths work from the output folder, and the same ones every time") {
  const Workplace place;
  place.save("art/genes/mine.json", R"({"min_length": 0.2, "twist": 100})");
  place.save("art/pair.json", R"({"objects": [ // Two trees.
    {"type": "tree", "genome": {"extends": "genes/mine.json"}}, {"type": "tree", "name": "right", "genome": "genes/mine.json"}]})");
  const std::string flags =
      " --count 2 --object right --cross art/genes/mine.json --lock twist,length --quiet";
  std::ignore = place.output_of("ramify breed art/pair.json -o a/1" + flags +
                                " && ramify breed art/pair.json -o b/1 --threads 1" + flags);
  CHECK(place.output_of("diff -r a b && ls a/1") == "01.json\n02.json\nsheet.png\n");
  CHECK_THAT(place.contents("a/1/02.json"),
             ContainsSubstring("// Two trees.") &&
                 ContainsSubstring(R"("extends": "../../art/genes/mine.json")"));
  CHECK(place.run("ramify breed a/1/02.json -o a/2 --count 1 && ramify check a/2/01.json").status ==
        0);
}

TEST_CASE("breed refuses to overwrite its parent, and writes nothing for bad arguments") {
  const Workplace place;
  place.save("01.json", R"({"objects": [{"type": "tree"}]})");
  for (const std::string rest :
       {"01.json -o .", "twig.json -o x", "01.json -o x --strength nan",
        "01.json -o x --lock nothing", "01.json -o x --cross oka", "01.json -o x --count 0"}) {
    INFO(rest);
    CHECK(place.run("ramify breed " + rest).status == 2);
  }
  CHECK(place.entries() == std::vector<std::string>{"01.json", "twig.json"});
}

TEST_CASE("edit refuses an invalid scene, or a name that it could not save, before it listens") {
  const Workplace place;
  REQUIRE(place.run("echo '{}' > empty.json").status == 0);
  for (const std::string name : {"empty.json", "empty.json/new.json", "."}) {
    INFO(name);
    const Outcome outcome = place.run("timeout 20 ramify edit " + name);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
  }
}

}  // namespace
}  // namespace ramify
