// The placeholders and escapes in the names of output files.
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

TEST_CASE("a name's placeholders are filled in, and its escapes become literal characters") {
  const auto [pattern, flags, name] = GENERATE(table<std::string, std::string, std::string>(
      {{"a.{frame:04d}.png", "--frames 7", "a.0007.png"},
       {"{seed:03}_{frame}.png", "--seed 5", "005_1.png"},
       {"{tile:02d}.png", "--tile 3/4", "03.png"},
       {"100%done/a.png", "", "100%done/a.png"},
       {"100%done/%04d.png", "--frames 7", "100%done/0007.png"},
       {"f%dx.png", "--frames 7", "f7x.png"},
       {"a%d.png", "", "a1.png"},
       {"50%%d\\#\\#.%d.png", "--frames 7", "50%d##.7.png"}}));
  const Outcome outcome =
      Workplace().run("ramify render twig.json --dry-run -o '" + pattern + "' " + flags);
  CHECK_THAT(outcome.out, EndsWith("\t" + name + "\n"));
  CHECK(outcome.err.empty());
}

TEST_CASE("any other word in braces stays in the name, with a warning") {
  const Workplace place;
  const Outcome outcome = place.run("ramify render twig.json --quiet -o '{name}.png'");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, StartsWith("{name}.png: warning: {name} stays in the name"));
  CHECK_FALSE(place.contents("{name}.png").empty());
}

TEST_CASE("export and stitch fill in the seed and the frame as render does") {
  const Workplace place;
  std::ignore = place.output_of(
      "ramify export twig.json --seed 4 --frame 2 -o 'a{seed}.##.svg' && ramify render twig.json "
      "--seed 4 --tile 0-1/2 -o 't/{tile}.png' && ramify stitch t/* -o 'b{seed}.png'");
  CHECK(place.entries() == std::vector<std::string>{"a4.02.svg", "b4.png", "t", "twig.json"});
}

}  // namespace
}  // namespace ramify
