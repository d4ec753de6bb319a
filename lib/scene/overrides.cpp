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

/// True if the path ends at a parameter, and not in JSON that the scene merely carries.
bool is_parameter(const PathStep& step) {
  return step.spec != nullptr && step.spec->kind != ParameterKind::ignored;
}

/// Removes the members that are null from the objects in `value`, at any depth.
void erase_null_members(JsonValue& value) {
  std::erase_if(value.members,
                [](const JsonMember& member) { return member.value.type == JsonType::null; });
  for (JsonMember& member : value.members) erase_null_members(member.value);
  for (JsonValue& item : value.items) erase_null_members(item);
}

/// Replaces the value at the end of `trail`. A parameter that is set to null is left out instead.
void set_at(std::span<const PathStep> trail, JsonValue value, const Location& origin) {
  const PathStep& target = trail.back();
  const bool is_removed =
      is_parameter(target) && target.member != nullptr && value.type == JsonType::null;
  if (is_removed) {
    std::vector<JsonMember>& siblings = trail[trail.size() - 2].value->members;
    siblings.erase(siblings.begin() + (target.member - siblings.data()));
    return;
  }
  if (is_parameter(target)) erase_null_members(value);
  write_at(target, std::move(value), origin);
}

/// Adds an item to a list that follow_path has found, with the same `origin`.
void append_at(const PathStep& list, JsonValue item, const Location& origin, ErrorList& errors) {
  if (list.spec->kind != ParameterKind::list && list.spec->kind != ParameterKind::plain_list) {
    return errors.add(origin, list.path, "+= appends to a list, and this is not one that can grow");
  }
  if (list.value->location.source == origin.source) {
    // follow_path has just made this value. A list that is written replaces the default
    // one, whose items would be lost.
    if (list.spec->has_default_items) {
      return errors.add(origin, list.path,
                        "the scene does not write this, so it can only be set as a whole");
    }
    list.value->type = JsonType::array;
  }
  if (list.value->type != JsonType::array) {
    return errors.add(origin, list.path, "cannot append to " + describe_value(*list.value));
  }
  erase_null_members(item);
  list.value->items.push_back(std::move(item));
}

/// True if `path`, less the plus sign that it ends in, is that of a parameter. After anything else
/// the sign is part of a key or a name. `document` is a copy, because following a path may change
/// it.
bool means_append(JsonValue document, std::string_view path, const ParameterSpec& spec,
                  const Location& origin) {
  ErrorList ignored;
  const auto trail = follow_path(document, path.substr(0, path.size() - 1), spec, origin, ignored);
  return !trail.empty() && trail.back().member != nullptr && is_parameter(trail.back());
}

void apply_override(JsonValue& document, const Override& edit, const ParameterSpec& spec,
                    ErrorList& errors) {
  const Location origin{
      std::make_shared<const Source>(Source{SourceKind::override, edit.source_name()})};
  std::string_view path = edit.path;
  const bool appends = path.ends_with('+') && means_append(document, path, spec, origin);
  if (appends) path.remove_suffix(1);

  const std::vector<PathStep> trail = follow_path(document, path, spec, origin, errors);
  if (trail.empty()) return;
  JsonValue value = parse_value(edit.value, origin, errors);
  if (appends) return append_at(trail.back(), std::move(value), origin, errors);
  set_at(trail, std::move(value), origin);
}

}  // namespace

std::string Override::source_name() const { return excerpt(flag()); }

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
