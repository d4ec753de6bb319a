#include "fuzz/targets.hpp"

#include <cstdio>
#include <cstdlib>
#include <map>
#include <set>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "core/text/strings.hpp"
#include "fuzz/random_scene.hpp"
#include "models/common/budget.hpp"
#include "models/common/expression.hpp"
#include "models/flat/fractint/fitting.hpp"
#include "models/flat/fractint/fractint_file.hpp"
#include "render/render.hpp"
#include "scene/animation/number_range.hpp"
#include "scene/build_world.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/json/text_file.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

/// Scales down the limits on a scene's size, so that any accepted scene is quick even under the
/// sanitizers.
constexpr double fuzzing_budget = 0.01;

void expect(bool holds, const char* fact) {
  if (!holds) throw std::logic_error(std::string("it is not so that ") + fact);
}

JsonValue string_value(std::string_view text) {
  return {.type = JsonType::string, .text = std::string(text)};
}

void fuzz_scene(std::string_view bytes) {
  std::ignore = parse_scene(decoded_text(bytes), "/no folder/scene.json");
}

/// The first line is tried as an expression, and then used as an L-system's axiom. The other lines
/// are its rules.
void fuzz_rules(std::string_view bytes) {
  const std::string text = decoded_text(bytes);
  const std::vector<std::string_view> lines = split(text, '\n');
  try {
    const std::array<std::string, 2> variables{"x", "n"};
    std::ignore = Expression(lines.front(), variables)(std::array{0.5, 3.0});
  } catch (const SyntaxError&) {
    // It may still be an axiom.
  }
  JsonValue rules{.type = JsonType::array};
  for (const std::string_view line : std::span(lines).subspan(1))
    rules.items.push_back(string_value(line));
  const char* scene = text.size() % 4 == 0
                          ? R"({"ground": false, "objects": [{"type": "graftal", "depth": 4}]})"
                          : R"({"ground": false, "objects": [{"type": "lsystem", "depth": 4}]})";
  std::ignore =
      world_of(parse_scene(scene, "scene.json",
                           {{"objects.0.axiom", json_text_of(string_value(lines.front()))},
                            {"objects.0.rules", json_text_of(rules)}}),
               {});
}

void fuzz_fractint(std::string_view bytes) {
  for (const FractintEntry& entry : read_fractint_file(decoded_text(bytes))) {
    if (entry.first_error) continue;
    const FractintSystem system(entry.direction_count, entry.axiom, entry.rules);
    if (!fractint_limits.refusal(system.sizes_by_depth(3), 3))
      std::ignore = measure_lines(system, 3);
  }
}

void fuzz_ranges(std::string_view bytes) {
  // The full range of frames is rarely allowed, or most of the time would go on listing long
  // ranges.
  const Range allowed = bytes.size() % 64 == 63 ? any_frame : Range{-3000, 3000};
  const std::vector<int> numbers = parse_number_range(bytes, allowed);
  const std::set<int> distinct(numbers.begin(), numbers.end());
  expect(!numbers.empty() && distinct.size() == numbers.size(), "each number comes once");
  expect(*distinct.begin() >= allowed.min && *distinct.rbegin() <= allowed.max, "all are allowed");
}

/// Each line is an override. The overridden scene is also written back into its text, and reread.
void fuzz_overrides(std::string_view bytes) {
  constexpr std::string_view text = R"({ // A scene.
    "ground": false, "camera": {"position": [0, 1, 9], /* low */},
    "objects": [{"type": "tree", "name": "oak", "genome": {"twist": 90, "bark": "gray"}}, {"type": "particles"}],
    "animation": {"tracks": [{"path": "light.elevation", "keys": [{"frame": 1, "value": 4}, {"frame": 9, "value": 40}]}]}})";
  const std::vector<std::string_view> lines = split(bytes, '\n');
  const std::vector<Override> overrides = parse_overrides({lines.begin(), lines.end()});
  ErrorList errors;
  const auto source = file_source(SourceKind::scene, "/no folder/scene.json");
  const JsonValue before = *parse_json(text, source, errors);
  JsonValue after = before;
  apply_overrides(after, overrides, scene_spec(), errors);
  std::ignore = parse_scene(text, source->name, overrides);
  // A path and its value may together be nested deeper than a file can be.
  if (printable_lines(bytes) != bytes || bytes.size() > 2 * max_json_depth) return;
  const std::optional<JsonValue> reread =
      parse_json(rewritten_json(text, before, after), source, errors);
  expect(reread && json_equal(*reread, after), "a rewritten scene says what it should");
}

void fuzz_render(std::string_view bytes) {
  // The same bytes generate a different scene once a model gains a key, so a saved case holds the
  // scene's JSON instead.
  const std::string text =
      bytes.starts_with(R"({"animation": )") ? std::string(bytes) : random_scene(bytes);
  if (std::getenv("RAMIFY_FUZZ_SHOW") != nullptr) std::puts(text.c_str());
  std::fflush(stdout);
  const Scene scene = parse_scene(text);
  // An assertion in the renderer catches a NaN before the image could hide it.
  with_threads(1, [&] {
    render(scene, {.sample_type = SampleType::float32,
                   .passes = {.depth = true, .normal = true, .albedo = true},
                   .band_width = 32,
                   .band_height = 16});
  });
}

}  // namespace

void fuzz(std::string_view target, std::string_view bytes) {
  static const std::map<std::string_view, void (*)(std::string_view)> targets{
      {"scene", fuzz_scene},   {"rules", fuzz_rules},         {"fractint", fuzz_fractint},
      {"ranges", fuzz_ranges}, {"overrides", fuzz_overrides}, {"render", fuzz_render}};
  set_budget_scale(fuzzing_budget);
  try {
    targets.at(target)(bytes);
  } catch (const InputError& error) {
    expect(*error.what() != '\0', "a refusal says why");
  }
}

}  // namespace ramify
