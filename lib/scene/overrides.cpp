#include "scene/overrides.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

JsonValue parse_value(const std::string& text, const Location& origin, ErrorList& errors) {
  ErrorList not_json;
  std::optional<JsonValue> value = parse_json(text, origin.source, not_json);
  if (!value) return {.type = JsonType::string, .location = origin, .text = text};
  // The text is JSON, so errors in it, such as a duplicate key, must be reported.
  if (not_json.count() > 0) parse_json(text, origin.source, errors);
  return std::move(*value);
}

void apply_override(JsonValue& document, const Override& edit, const ParameterSpec& spec,
                    ErrorList& errors) {
  const std::string name = excerpt(edit.flag());
  const Location origin{std::make_shared<const Source>(Source{SourceKind::override, name})};

  const std::vector<PathStep> trail = follow_path(document, edit.path, spec, origin, errors);
  if (!trail.empty()) write_at(trail.back(), parse_value(edit.value, origin, errors), origin);
}

}  // namespace

Override parse_override(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format("--set {}: expected PATH=VALUE", excerpt(assignment)));
  }
  return {std::string(assignment.substr(0, equals)), std::string(assignment.substr(equals + 1))};
}

std::vector<Override> parse_overrides(const std::vector<std::string>& assignments) {
  std::vector<Override> overrides(assignments.size());
  std::ranges::transform(assignments, overrides.begin(), parse_override);
  return overrides;
}

std::vector<Override> overrides_of_flags(const std::vector<std::string>& flags) {
  std::vector<Override> overrides;
  for (const std::string& flag : flags) {
    const std::string name = flag.substr(0, flag.find(' '));
    const std::string value = flag.substr(std::min(name.size() + 1, flag.size()));
    if (name == "--set") {
      overrides.push_back(parse_override(value));
    } else if (name == "--size") {
      const std::size_t by = value.find_first_of("xX");
      if (by == std::string::npos) throw InputError(flag + ": expected WxH, such as 1920x1080");
      overrides.push_back({"image.width", value.substr(0, by), flag});
      overrides.push_back({"image.height", value.substr(by + 1), flag});
    } else if (name == "--seed" || name == "--quality") {
      overrides.push_back({name == "--seed" ? "seed" : "image.quality", value, flag});
    } else {
      throw InputError(excerpt(flag) + ": this flag does not change a scene");
    }
  }
  return overrides;
}

void apply_overrides(JsonValue& document, const std::vector<Override>& overrides,
                     const ParameterSpec& spec, ErrorList& errors) {
  for (const Override& edit : overrides) apply_override(document, edit, spec, errors);
}

}  // namespace ramify
