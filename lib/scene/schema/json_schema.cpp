#include "scene/schema/json_schema.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>

#include "scene/schema/color_text.hpp"
#include "scene/schema/value_readers.hpp"

namespace ramify {
namespace {

using Json = nlohmann::ordered_json;

/// Returns the end of a range as JSON, with a whole number written as 360 rather than 360.0.
Json bound(double value) {
  constexpr double largest_exact = 1e15;
  if (value != std::floor(value) || std::abs(value) > largest_exact) return value;
  return static_cast<std::int64_t>(value);
}

Json of_type(std::string_view type) { return {{"type", type}}; }
Json any_of(const std::vector<Json>& forms) { return {{"anyOf", forms}}; }
Json one_word_of(const auto& words) { return {{"enum", words}}; }
Json reference_to(const std::string& name) { return {{"$ref", "#/$defs/" + name}}; }

Json number_schema(const Range& range, std::string_view type = "number") {
  return {{"type", type}, {"minimum", bound(range.min)}, {"maximum", bound(range.max)}};
}

Json triple_schema(const Range& range, std::string_view type = "number") {
  return {
      {"type", "array"}, {"items", number_schema(range, type)}, {"minItems", 3}, {"maxItems", 3}};
}

Json closed_object(const Json& properties) {
  return {{"type", "object"}, {"properties", properties}, {"additionalProperties", false}};
}

Json gene_schema(const Range& range) {
  return any_of(
      {number_schema(range), closed_object({{"mean", number_schema(range)},
                                            {"sd", number_schema(deviation_range(range))}})});
}

Json color_schema() {
  const Json hex{{"type", "string"}, {"pattern", "^#([0-9a-fA-F]{3}){1,2}$"}};
  return any_of({hex, one_word_of(color_names()), triple_schema(unit_range),
                 triple_schema({0, 255}, "integer")});
}

/// Accepts any string, since it may be a path. The species' names are listed for completion.
Json genome_name_schema(SpeciesList species) {
  std::vector<std::string_view> names;
  for (const SpeciesFile& file : species) names.push_back(file.name);
  return {{"type", "string"}, {"examples", names}};
}

/// Every group becomes a definition, which all the groups of the same shape refer to.
class SchemaWriter {
 public:
  explicit SchemaWriter(SpeciesList species)
      : definitions_{{"color", color_schema()}, {"genome_name", genome_name_schema(species)}} {}

  Json document(const ParameterSpec& root) {
    Json schema{{"$schema", "https://json-schema.org/draft/2020-12/schema"},
                {"title", "ramify scene"}};
    schema.update(object_schema(root));
    schema["$defs"] = definitions_;
    return schema;
  }

 private:
  Json property(const ParameterSpec& spec) {
    Json schema{
        {"description", spec.unit.empty() ? spec.help : spec.help + " (" + spec.unit + ")"}};
    schema.update(value_schema(spec));
    if (!spec.default_value.empty()) schema["default"] = Json::parse(spec.default_value);
    return schema;
  }

  Json value_schema(const ParameterSpec& spec) {
    switch (spec.kind) {
      case ParameterKind::number:
        return number_schema(spec.range());
      case ParameterKind::integer:
        return number_schema(spec.range(), "integer");
      case ParameterKind::gene:
        return gene_schema(spec.range());
      case ParameterKind::vector:
        return triple_schema(spec.range());
      case ParameterKind::flag:
        return of_type("boolean");
      case ParameterKind::text:
        return of_type("string");
      case ParameterKind::word:
        return one_word_of(spec.words);
      case ParameterKind::color:
        if (spec.words.empty()) return reference_to("color");
        return any_of({one_word_of(spec.words), reference_to("color")});
      case ParameterKind::group:
        return reference_to(define_group(spec));
      case ParameterKind::list:
        return {{"type", "array"}, {"maxItems", bound(spec.max)}, {"items", item_schema(spec)}};
      case ParameterKind::plain_list:
        return {{"type", "array"},
                {"minItems", bound(spec.min)},
                {"maxItems", bound(spec.max)},
                {"items", value_schema(spec.members.front())}};
      case ParameterKind::ignored:
        break;
    }
    return Json::object();
  }

  Json object_schema(const ParameterSpec& group, Json properties = Json::object()) {
    Json required = Json::array();
    for (const ParameterSpec& member : group.members) {
      properties[member.name] = property(member);
      if (member.required) required.push_back(member.name);
    }
    if (group.is_genome) properties["extends"].update(reference_to("genome_name"));
    Json schema = closed_object(properties);
    if (!required.empty()) schema["required"] = required;
    return schema;
  }

  Json group_schema(const ParameterSpec& group) {
    std::vector<Json> forms;
    forms.push_back(object_schema(group));
    if (group.is_genome) forms.push_back(reference_to("genome_name"));
    if (group.switchable) forms.push_back(of_type("boolean"));
    if (const ParameterSpec* key = group.member(group.shorthand))
      forms.push_back(value_schema(*key));
    return forms.size() == 1 ? forms.front() : any_of(forms);
  }

  /// Selects an item's keys by its "type" using if/then. With oneOf, a validator would report one
  /// bad key against every type at once.
  Json item_schema(const ParameterSpec& list) {
    if (!list.is_typed_list()) return object_schema(list.members.front());
    std::vector<std::string> names;
    Json cases = Json::array();
    for (const ParameterSpec& type : list.members) {
      names.push_back(type.name);
      const Json tag{{"type", {{"description", type.help}, {"const", type.name}}}};
      const Json has_tag{{"properties", tag}, {"required", Json::array({"type"})}};
      cases.push_back({{"if", has_tag}, {"then", object_schema(type, tag)}});
    }
    return {{"type", "object"},
            {"properties", {{"type", one_word_of(names)}}},
            {"required", Json::array({"type"})},
            {"allOf", cases}};
  }

  /// Adds a definition for `group` unless one of the same shape exists, and returns its name.
  std::string define_group(const ParameterSpec& group) {
    for (const auto& [defined, name] : groups_) {
      if (same_shape(*defined, group)) return name;
    }
    const Json schema = group_schema(group);
    std::string name = group.name;
    for (int number = 2; definitions_.contains(name); ++number) {
      name = fmt::format("{}_{}", group.name, number);
    }
    definitions_[name] = schema;
    groups_.emplace_back(&group, name);
    return name;
  }

  Json definitions_;
  std::vector<std::pair<const ParameterSpec*, std::string>> groups_;
};

}  // namespace

std::string json_schema(const ParameterSpec& root, SpeciesList species) {
  return SchemaWriter(species).document(root).dump(2) + "\n";
}

}  // namespace ramify
