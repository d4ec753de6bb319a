// The warnings about scenes that are valid but probably mistakes.
#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

const std::string sapling = R"({"type": "tree", "genome": {"extends": "oak", "min_length": 0.8}})";

/// Returns what `ramify check` prints on standard error. It also checks that a render prints the
/// same, and that both succeed.
std::string warnings_about(const std::string& scene) {
  const Workplace place;
  place.save("a.json", scene);
  const Outcome checked = place.run("ramify check a.json");
  const Outcome rendered = place.run("ramify render a.json --size 32x30 --quiet");
  CHECK(checked.status == 0);
  CHECK(checked.out == "a.json: ok\n");
  CHECK(rendered.status == 0);
  CHECK(rendered.err == checked.err);
  return checked.err;
}

std::string warnings_about_object(const std::string& object) {
  return warnings_about(R"({"image": {"background": "white"}, "objects": [)" + object + "]}");
}

TEST_CASE("a warning has a location as an error does, and does not change the exit status") {
  CHECK_THAT(warnings_about("{\"objects\": [\n  {\"type\": \"lsystem\", \"axiom\": \"A\",\n"
                            "   \"rules\": [\"A -> B-A-B\", \"B -> A+B+A\"], \"depth\": 3}]}"),
             StartsWith("a.json:2:3: warning: objects.0: this object draws nothing") &&
                 ContainsSubstring("legend"));
}

TEST_CASE("an object of any type that draws nothing gets a warning") {
  const std::string object = GENERATE(
      R"({"type": "lsystem", "style": "flat", "axiom": "f+f", "rules": []})",
      R"({"type": "graftal", "axiom": "x", "rules": ["x -> xx"]})",
      R"({"type": "fractint", "angle": 4, "axiom": "X", "rules": ["X=X+X"], "depth": 3})",
      R"({"type": "particles", "births": {"mean": 0}})", R"({"type": "particles", "opacity": 0})",
      R"({"type": "scatter", "count": 0, "plants": [{"type": "tree"}]})");
  INFO(object);
  CHECK_THAT(warnings_about_object(object), ContainsSubstring("this object draws nothing"));
}

TEST_CASE("a camera under the ground or the water gets a warning") {
  const auto seen_from = [](const std::string& camera, const std::string& land) {
    return warnings_about(R"({"camera": )" + camera + ", " + land + R"(, "objects": [)" + sapling +
                          "]}");
  };
  const std::string knoll =
      R"("ground": {"mounds": [{"center": [0, 0, 30], "radius": 20, "height": 8}]})";
  CHECK_THAT(seen_from(R"({"position": [0, 1.7, 30]})", knoll),
             ContainsSubstring("warning: camera.position: the camera is") &&
                 ContainsSubstring("above_ground"));
  CHECK(seen_from(R"({"position": [0, 1.7, 30], "above_ground": true})", knoll).empty());
  CHECK_THAT(seen_from(R"({"position": [0, 1, 30]})", R"("water": {"level": 2})"),
             ContainsSubstring("under the water"));
}

TEST_CASE("a subject that cannot be seen gets a warning that says why") {
  const auto [scene, reason] = GENERATE(table<std::string, std::string>(
      {{R"("camera": {"position": [0, 2, 60], "look_at": [0, 2, 200]}, "light": {"elevation": 80})",
        "outside the picture"},
       {R"("camera": {"position": [0, 1.7, 200], "look_at": [0, 2, 0], "above_ground": true},
           "ground": {"mounds": [{"center": [0, 0, 120], "radius": 50, "height": 60}]})",
        "the land hides"},
       {R"("water": {"level": 90})", "under the ground or the water"}}));
  CHECK_THAT(warnings_about("{" + scene + R"(, "objects": [)" + sapling + "]}"),
             ContainsSubstring(reason));
}

TEST_CASE("a rule in another tool's notation gets a warning that names the tool or the remedy") {
  const auto [rule, advice] =
      GENERATE(table<std::string, std::string>({{"F -> F+F--F+F // Four parts", "/* ... */"},
                                                {"F -> F+F # the usual curve", "/* ... */"},
                                                {"X -> F[+X]FX; F=FF", "second rule"},
                                                {"F -> ~(20)F[+F]", "Houdini"},
                                                {"F -> #(0.3)F@O(0.5)", "cpfg"},
                                                {"F -> F+30F", "Fractint"},
                                                {"F -> F[+F]F : 0.01", "Houdini"}}));
  INFO(rule);
  CHECK_THAT(warnings_about_object(R"({"type": "lsystem", "axiom": "FX", "depth": 2, "rules": [")" +
                                   rule + "\"]}"),
             ContainsSubstring("warning: objects.0.rules.0: ") && ContainsSubstring(advice));
}

TEST_CASE("a run of roll symbols (slashes) in a rule is not mistaken for a comment") {
  CHECK(warnings_about_object(R"({"type": "lsystem", "axiom": "A", "depth": 2,
                                  "rules": ["A -> [&FA]/////[&FA] // F"]})")
            .empty());
}

TEST_CASE("a sequence gives each warning once") {
  const Workplace place;
  place.save("a.json", R"({"objects": [{"type": "lsystem", "axiom": "A", "rules": []}]})");
  const std::string messages =
      place.run("ramify render a.json --size 8x8 --frames 1-3 --quiet").err;
  CHECK(std::ranges::count(messages, '\n') == 1);
}

TEST_CASE("no shipped scene gets a warning") {
  const Outcome outcome = Workplace().run("cd '" RAMIFY_SOURCE_DIR
                                          "' && ramify check $(grep -l '\"objects\"' "
                                          "scenes/*.json golden_images/*.json)");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
}

}  // namespace
}  // namespace ramify
