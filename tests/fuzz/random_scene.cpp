#include "fuzz/random_scene.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <map>

#include "scene/genomes/species.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

/// Writes a scene's JSON, consuming one byte of the fuzzer's input for each choice.
class SceneGenerator {
 public:
  explicit SceneGenerator(std::string_view bytes) : bytes_(bytes) {}

  std::string scene() {
    const ParameterSpec& root = scene_spec();
    // A landscape takes a hundred times as long to render as a plain background, so it is rare.
    const bool has_sky = below(12) == 11;
    const std::size_t width = 1 + below(40);
    const std::size_t height = 1 + below(40);
    std::map<std::string, std::string> members{
        {"image",
         fmt::format(R"({{"width": {}, "height": {}, "quality": "{}", "background": "{}"}})", width,
                     height, below(8) == 7 ? "normal" : "draft", has_sky ? "sky" : "transparent")},
        {"objects", list(*root.member("objects"))},
        {"animation", fmt::format(R"({{"still": {}}})", below(40))}};
    for (const char* key : {"camera", "light", "wind", "season", "seed"}) {
      if (below(3) == 2) members[key] = value(*root.member(key));
    }
    for (const char* key : {"sky", "ground", "horizons", "water"}) {
      if (has_sky && below(2) == 1) members[key] = value(*root.member(key));
    }
    return object_text(members);
  }

 private:
  static std::string object_text(const std::map<std::string, std::string>& members) {
    std::string text;
    for (const auto& [key, own] : members)
      text += fmt::format("{}\"{}\": {}", text.empty() ? "" : ", ", key, own);
    return "{" + text + "}";
  }

  /// Returns a number from 0 to count - 1. Once the bytes run out, it always returns 0.
  std::size_t below(std::size_t count) {
    if (bytes_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    return byte % count;
  }

  std::string number(const ParameterSpec& spec) {
    const double fraction = static_cast<double>(below(256)) / 255;
    const std::array choices{fraction,
                             8 * fraction,
                             -8 * fraction,
                             spec.min,
                             spec.max,
                             0.0,
                             1.0,
                             90.0,
                             1e-6 * fraction,
                             spec.min + fraction * (spec.max - spec.min)};
    const double chosen = std::clamp(choices[below(choices.size())], spec.min, spec.max);
    return fmt::format("{}", spec.kind == ParameterKind::integer ? std::floor(chosen) : chosen);
  }

  std::string group(const ParameterSpec& spec, std::map<std::string, std::string> members = {}) {
    if (spec.is_genome && below(4) == 3)
      members["extends"] =
          fmt::format("\"{}\"", built_in_species()[below(built_in_species().size())].name);
    for (const ParameterSpec& member : spec.members) {
      if (member.required) members[member.name] = list(member);
      // A tree with the default level of detail takes too long to render.
      if (member.name == "min_length" && spec.is_genome) members[member.name] = "0.3";
    }
    for (std::size_t count = below(6); count > 0; --count) {
      const ParameterSpec& member = spec.members[below(spec.members.size())];
      if (member.kind != ParameterKind::text && member.kind != ParameterKind::ignored)
        members[member.name] = value(member);
    }
    return object_text(members);
  }

  std::string list(const ParameterSpec& spec) {
    std::vector<std::string> items(static_cast<std::size_t>(
        std::clamp(1.0 + static_cast<double>(below(2)), spec.min, spec.max)));
    for (std::string& item : items) {
      const ParameterSpec& type = spec.members[below(spec.members.size())];
      item = spec.is_typed_list() ? group(type, {{"type", "\"" + type.name + "\""}}) : value(type);
    }
    return fmt::format("[{}]", fmt::join(items, ", "));
  }

  std::string value(const ParameterSpec& spec) {
    switch (spec.kind) {
      case ParameterKind::number:
      case ParameterKind::integer:
        return number(spec);
      case ParameterKind::gene: {
        const std::string mean = number(spec);
        return fmt::format(R"({{"mean": {}, "sd": {}}})", mean,
                           number({.max = 0.99 * (spec.max - spec.min)}));
      }
      case ParameterKind::vector: {
        const std::array parts{number(spec), number(spec), number(spec)};
        return fmt::format("[{}]", fmt::join(parts, ", "));
      }
      case ParameterKind::flag:
        return below(2) == 0 ? "false" : "true";
      case ParameterKind::word:
        return "\"" + spec.words[below(spec.words.size())] + "\"";
      case ParameterKind::color:
        return std::array{"\"black\"", "\"white\"", "\"red\""}[below(3)];
      case ParameterKind::group:
        return group(spec);
      case ParameterKind::list:
      case ParameterKind::plain_list:
        return list(spec);
      default:
        return "\"F\"";
    }
  }

  std::string_view bytes_;
};

}  // namespace

std::string random_scene(std::string_view bytes) { return SceneGenerator(bytes).scene(); }

}  // namespace ramify
