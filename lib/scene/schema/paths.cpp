#include "scene/schema/paths.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"

namespace ramify {
namespace {

std::vector<std::string> split_path(std::string_view path) {
  std::vector<std::string> steps(1);
  for (const char letter : path) {
    if (letter == '.') {
      steps.emplace_back();
    } else {
      steps.back() += letter;
    }
  }
  return steps;
}

/// Returns the description of one item of `list`; null if `list` is null or not a list, or if the
/// item's type is unknown.
const ParameterSpec* item_spec(const ParameterSpec* list, const JsonValue& item) {
  if (list == nullptr) return nullptr;
  if (list->kind != ParameterKind::list && list->kind != ParameterKind::plain_list) return nullptr;
  if (!list->is_typed_list()) return &list->members.front();
  std::vector<std::string_view> types;
  for (const ParameterSpec& type : list->members) types.emplace_back(type.name);
  const std::optional<int> index = find_word(string_member(item, "type"), types);
  return index ? &list->members[*index] : nullptr;
}

std::optional<std::size_t> find_item(const JsonValue& list, std::string_view step) {
  const std::optional<std::size_t> index = parse_index(step);
  if (index && *index < list.items.size()) return index;
  const std::vector<std::string> names = names_in(list);
  const auto found = std::ranges::find(names, step);
  if (found == names.end()) return std::nullopt;
  return found - names.begin();
}

std::string why_no_item(const JsonValue& list, std::string_view step) {
  if (parse_index(step)) {
    return fmt::format("no item {} in {}; they count from 0", step, describe_value(list));
  }
  const std::vector<std::string> names = names_in(list);
  std::vector<std::string_view> candidates(names.begin(), names.end());
  std::erase(candidates, "");
  return fmt::format("no item is called {}{}", in_quotes(step), suggestion(step, candidates));
}

constexpr std::string_view bad_path_message =
    "expected a path of keys joined by dots, such as image.width";

std::string joined(std::span<const std::string> steps) {
  return fmt::format("{}", fmt::join(steps, "."));
}

/// Returns how many of the leading `steps` make up the name of a list item, since a name such as
/// "Tree.001" contains dots. It prefers the shortest name whose item accepts the next step as a
/// key, and otherwise takes the longest name that matches an item.
std::size_t steps_in_name(const PathStep& list, std::span<const std::string> steps) {
  std::size_t found = 1;
  for (std::size_t count = 1; count <= steps.size(); ++count) {
    const std::optional<std::size_t> index = find_item(*list.value, joined(steps.first(count)));
    if (!index) continue;
    found = count;
    const ParameterSpec* spec = item_spec(list.spec, list.value->items[*index]);
    if (count < steps.size() && spec != nullptr && spec->member(steps[count]) != nullptr) break;
  }
  return found;
}

/// Follows one path through a document.
class PathFollower {
 public:
  PathFollower(Location origin, ErrorList& errors) : origin_(std::move(origin)), errors_(errors) {}

  /// Goes one level down from `at`, and removes the steps that it used from the start of `steps`.
  /// Returns nothing after adding an error.
  std::optional<PathStep> enter(const PathStep& at, std::span<const std::string>& steps) {
    if (at.spec != nullptr) expand_short_form(*at.value, *at.spec);
    const bool is_list = at.value->type == JsonType::array;
    const std::size_t count = is_list ? steps_in_name(at, steps) : 1;
    const std::string step = joined(steps.first(count));
    steps = steps.subspan(count);

    if (step.empty()) return fail("", bad_path_message);
    if (is_list) return enter_item(at, step);
    if (at.value->type == JsonType::object) return enter_member(at, step, steps.empty());
    return fail(at.path,
                fmt::format("{} has no part {}", describe_value(*at.value), in_quotes(step)));
  }

 private:
  std::nullopt_t fail(std::string_view path, std::string_view message) {
    errors_.add(origin_, path, message);
    return std::nullopt;
  }

  std::optional<PathStep> enter_member(const PathStep& at, const std::string& key, bool is_last) {
    const ParameterSpec* spec = at.spec != nullptr ? at.spec->member(key) : nullptr;
    const std::string path = member_path(at.path, key);
    JsonMember* member = find_member(*at.value, key);
    if (member == nullptr) {
      const bool may_be_object = spec == nullptr || spec->kind == ParameterKind::group ||
                                 spec->kind == ParameterKind::gene ||
                                 spec->kind == ParameterKind::ignored;
      if (!is_last && !may_be_object) {
        return fail(path, "the scene does not write this, so it can only be set as a whole");
      }
      at.value->members.push_back({key, origin_, {.type = JsonType::object, .location = origin_}});
      member = &at.value->members.back();
    }
    return PathStep{&member->value, spec, path, member};
  }

  std::optional<PathStep> enter_item(const PathStep& at, const std::string& step) {
    const std::optional<std::size_t> index = find_item(*at.value, step);
    if (!index) return fail(at.path, why_no_item(*at.value, step));
    JsonValue& item = at.value->items[*index];
    return PathStep{&item, item_spec(at.spec, item), item_path(at.path, item, *index)};
  }

  Location origin_;
  ErrorList& errors_;
};

}  // namespace

std::optional<std::size_t> parse_index(std::string_view step) {
  std::size_t index = 0;
  const char* const end = step.data() + step.size();
  const auto [stop, error] = std::from_chars(step.data(), end, index);
  if (error != std::errc() || stop != end) return std::nullopt;
  return index;
}

std::vector<std::string> item_names(std::span<const NamedItem> items) {
  std::set<std::string> taken;
  for (const NamedItem& item : items) taken.insert(item.name);

  std::vector<std::string> names;
  std::map<std::string, int> last_numbers;
  for (const auto& [written_name, type] : items) {
    std::string& name = names.emplace_back(written_name);
    if (!name.empty() || type.empty()) continue;
    int& number = last_numbers.try_emplace(type, 1).first->second;
    name = type;
    while (!taken.insert(name).second) name = fmt::format("{}_{}", type, ++number);
  }
  return names;
}

std::vector<std::string> names_in(const JsonValue& list) {
  std::vector<NamedItem> items;
  items.reserve(list.items.size());
  for (const JsonValue& item : list.items) {
    items.push_back(
        {std::string(string_member(item, "name")), lower_case(string_member(item, "type"))});
  }
  return item_names(items);
}

void expand_short_form(JsonValue& value, const ParameterSpec& spec) {
  if (value.type == JsonType::string && (spec.is_genome || !spec.shorthand.empty())) {
    value = object_holding(spec.is_genome ? "extends" : spec.shorthand, value);
  } else if (value.type == JsonType::boolean && spec.switchable) {
    value = {.type = JsonType::object, .location = value.location};
  } else if (spec.kind == ParameterKind::gene && parse_number_value(value)) {
    // A plain number also cancels any inherited deviation.
    const JsonValue zero{.type = JsonType::number, .location = value.location};
    value = object_holding("mean", value);
    value.members.push_back({"sd", zero.location, zero});
  }
}

std::vector<PathStep> follow_path(JsonValue& document, std::string_view path,
                                  const ParameterSpec& spec, const Location& origin,
                                  ErrorList& errors) {
  const std::vector<std::string> steps = split_path(path);
  if (steps.size() > max_json_depth) {
    errors.add(origin, "", bad_path_message);
    return {};
  }
  PathFollower follower(origin, errors);
  std::vector<PathStep> trail{{&document, &spec, ""}};
  for (std::span<const std::string> rest = steps; !rest.empty();) {
    const std::optional<PathStep> next = follower.enter(trail.back(), rest);
    if (!next) return {};
    trail.push_back(*next);
  }
  return trail;
}

std::string indexed_path(std::span<const PathStep> trail) {
  std::vector<std::string> steps;
  for (std::size_t index = 1; index < trail.size(); ++index) {
    const PathStep& at = trail[index];
    steps.push_back(at.member != nullptr
                        ? at.member->key
                        : std::to_string(at.value - trail[index - 1].value->items.data()));
  }
  return fmt::format("{}", fmt::join(steps, "."));
}

bool path_is_within(std::string_view path, std::string_view ancestor) {
  return path.starts_with(ancestor) &&
         (path.size() == ancestor.size() || path[ancestor.size()] == '.');
}

void write_at(const PathStep& step, JsonValue value, const Location& origin) {
  *step.value = std::move(value);
  if (step.member != nullptr) step.member->key_location = origin;
}

}  // namespace ramify
