#include "scene/json/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

auto* find_key(auto& members, std::string_view key) {
  const auto found = std::ranges::find(members, key, &JsonMember::key);
  return found == members.end() ? nullptr : &*found;
}

}  // namespace

std::shared_ptr<const Source> file_source(SourceKind kind, const std::filesystem::path& path) {
  return std::make_shared<const Source>(Source{kind, path.string(), path.parent_path()});
}

TextPosition position_of(const Location& location) {
  const Source& source = *location.source;
  if (location.line == Location::no_line || source.kind == SourceKind::override)
    return {source.name};
  return {source.name, location.line, location.column};
}

bool json_equal(const JsonValue& a, const JsonValue& b) {
  return a.type == b.type && a.boolean == b.boolean && a.number == b.number && a.text == b.text &&
         std::ranges::equal(a.items, b.items, json_equal) &&
         std::ranges::equal(a.members, b.members, [](const auto& first, const auto& second) {
           return first.key == second.key && json_equal(first.value, second.value);
         });
}

const JsonMember* find_member(const JsonValue& object, std::string_view key) {
  return find_key(object.members, key);
}

JsonMember* find_member(JsonValue& object, std::string_view key) {
  return find_key(object.members, key);
}

std::string_view string_member(const JsonValue& object, std::string_view key) {
  const JsonMember* member = find_member(object, key);
  return member != nullptr ? member->value.text : std::string_view();
}

std::optional<double> parse_number_value(const JsonValue& value) {
  if (value.type == JsonType::number) return value.number;
  if (value.type != JsonType::string) return std::nullopt;
  const std::string_view text = trimmed(value.text);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool is_number =
      error == std::errc() && end == text.data() + text.size() && std::isfinite(number);
  return is_number ? std::optional(number) : std::nullopt;
}

JsonValue flag_json(bool value) { return {.type = JsonType::boolean, .boolean = value}; }

JsonValue number_json(float value) {
  return {.type = JsonType::number,
          .number = parse_number_value(string_json(fmt::format("{}", value))).value_or(0)};
}

JsonValue string_json(std::string_view text) {
  return {.type = JsonType::string, .text = std::string(text)};
}

JsonValue list_json(std::initializer_list<float> numbers) {
  JsonValue list{.type = JsonType::array};
  for (const float number : numbers) list.items.push_back(number_json(number));
  return list;
}

JsonValue object_holding(std::string_view key, JsonValue value) {
  JsonValue object{.type = JsonType::object, .location = value.location};
  object.members.push_back({std::string(key), object.location, std::move(value)});
  return object;
}

std::string describe_value(const JsonValue& value) {
  switch (value.type) {
    case JsonType::boolean:
      return value.boolean ? "true" : "false";
    case JsonType::number:
      return fmt::format("{}", value.number);
    case JsonType::string:
      return in_quotes(value.text);
    case JsonType::array:
      return fmt::format("a list of {} item{}", value.items.size(),
                         value.items.size() == 1 ? "" : "s");
    case JsonType::object:
      return "an object";
    case JsonType::null:
      break;
  }
  return "null";
}

std::string member_path(std::string_view parent, std::string_view key) {
  const std::string step = key.empty() ? in_quotes(key) : excerpt(key);
  return parent.empty() ? step : fmt::format("{}.{}", parent, step);
}

std::string item_path(std::string_view parent, const JsonValue& item, std::size_t index) {
  const std::string_view name = string_member(item, "name");
  return member_path(parent, name.empty() ? std::to_string(index) : std::string(name));
}

JsonField root_field(const JsonValue& document) { return {&document, document.location, ""}; }

JsonField member_field(const JsonField& object, const JsonMember& member) {
  return {&member.value, member.key_location, member_path(object.path, member.key)};
}

JsonField item_field(const JsonField& list, std::size_t index) {
  const JsonValue& item = list.value->items[index];
  return {&item, item.location, item_path(list.path, item, index)};
}

}  // namespace ramify
