// `ramify import`: listing Fractint L-systems, and converting them to scenes.
#include <nlohmann/json.hpp>

#include "cli/workplace.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

const std::string collection =
    "Square { ; by Andr\xE9\n Angle 4\n Axiom F+F+F+F\n F=F\\0F\"\n}\n"
    "Broken {\n Angle 4\n}\n"
    "Square {\n Axiom C0D\n}\n";

TEST_CASE("import lists every entry on a line that starts with its name") {
  const Workplace place;
  place.save("a.l", collection);
  CHECK(place.output_of("ramify import a.l --list | cut -d' ' -f1") == "Square\nBroken\nSquare\n");
  CHECK_THAT(place.output_of("ramify import - --list < a.l"), ContainsSubstring("by André"));
}

TEST_CASE("an imported scene renders without its source") {
  const Workplace place;
  place.save("a.l", collection);
  const auto stats = nlohmann::json::parse(
      place.output_of("ramify import a.l --entry SQUARE --iterations 3 -o s.json && rm a.l && "
                      "ramify render s.json --size 32x32 --stats st.json && cat st.json"));
  CHECK(stats.at("segments") == 4 * 8);
}

TEST_CASE("white is imported on a dark background, and black on a light one") {
  const Workplace place;
  place.save("a.l", collection);
  const auto background = [&](const std::string& name) {
    const auto scene = nlohmann::json::parse(place.output_of("ramify import a.l --entry " + name));
    return scene.at("image").at("background").get<std::string>();
  };
  CHECK(background("Square") < "#3");
  CHECK(background("'Square#2'") > "#d");
}

TEST_CASE("import refuses bad input with status 2, and writes nothing") {
  const Workplace place;
  place.save("a.l", collection);
  const auto refusal = [&](const std::string& arguments) {
    const Outcome outcome = place.run("ramify import " + arguments);
    CHECK(outcome.status == 2);
    return outcome.err;
  };
  CHECK(refusal("a.l --entry Broken -o s.json") == "a.l:6: Broken: it has no Axiom\n");
  CHECK_THAT(refusal("a.l --entry Sqare -o s.json"),
             ContainsSubstring(R"(did you mean "Square"?)"));
  // 4 * 2^n lines.
  CHECK_THAT(refusal("a.l --entry Square --iterations 30 -o s.json"),
             ContainsSubstring("4,294,967,296 lines") && EndsWith("fits is 20\n"));
  CHECK_THAT(refusal("a.l"), ContainsSubstring("--list or --entry"));
  CHECK_THAT(refusal("a.l --entry Square -o a.l"), ContainsSubstring("not be overwritten"));
  CHECK_THAT(refusal("twig.json --list"), ContainsSubstring("no L-system entry"));
  CHECK(place.entries() == std::vector<std::string>{"a.l", "twig.json"});
}

TEST_CASE("import says when a file is for another program") {
  const auto [text, program] = GENERATE(table<std::string, std::string>(
      {{"Lsystem: 1\nderivation length: 4\nStart: {a = 30;}\nAxiom: A\nA --> FA\nendlsystem\n",
        "cpfg"},
       {"Axiom: A(1)\nderivation length: 4\nproduction:\nA(t):\n  produce F A(t+1)\nendlsystem\n",
        "L-Py"}}));
  const Workplace place;
  place.save("plant.l", text);
  const Outcome outcome = place.run("ramify import plant.l --list");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(program));
}

}  // namespace
}  // namespace ramify
