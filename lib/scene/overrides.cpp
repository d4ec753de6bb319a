#include "scene/overrides.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "scene/json_parser.hpp"
#include "scene/paths.hpp"
#include "scene/wording.hpp"

namespace ramify {
namespace {

JsonValue parse_value(const std::string& text, const Location& origin, Faults& faults) {
  Faults not_json;
  std::optional<JsonValue> value = parse_json(text, origin.source, not_json);
  if (!value) return {.type = JsonType::string, .location = origin, .text = text};
  // It is JSON after all, so faults in it, such as a duplicate key, are real.
  if (not_json.count() > 0) parse_json(text, origin.source, faults);
  return std::move(*value);
}

void apply_override(JsonValue& document, const Override& edit, const ParameterSpec& spec,
                    Faults& faults) {
  const std::string name =
      edit.origin.empty() ? "--set " + excerpt(edit.path + "=" + edit.value) : edit.origin;
  const Location origin{std::make_shared<const Source>(Source{SourceKind::override, name})};

  const std::vector<Cursor> trail = follow_path(document, edit.path, spec, origin, faults);
  if (!trail.empty()) write_at(trail.back(), parse_value(edit.value, origin, faults), origin);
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

void apply_overrides(JsonValue& document, const std::vector<Override>& overrides,
                     const ParameterSpec& spec, Faults& faults) {
  for (const Override& edit : overrides) apply_override(document, edit, spec, faults);
}

}  // namespace ramify
