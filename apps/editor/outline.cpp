#include "outline.hpp"

#include <fmt/format.h>

#include "core/text/strings.hpp"
#include "scene/effective_values.hpp"
#include "scene/load.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// Returns the species or file that a thing's genome names or extends, or else empty text.
std::string_view species_of(const JsonValue& thing) {
  const JsonValue* extends = find_value(thing, "genome.extends");
  return extends == nullptr ? std::string_view() : extends->text;
}

std::string_view singular(std::string_view key) {
  return key.substr(0, key.size() - (key.ends_with('s') ? 1 : 0));
}

/// Turns "objects.oak.genome.twist" into "twist of oak", so that the start tells tracks apart.
std::string track_label(std::string_view path) {
  const std::vector<std::string_view> steps = split(path, '.');
  if (steps.size() < 2 || parse_index(steps.back())) return std::string(path);
  return fmt::format("{} of {}", steps.back(), steps[steps.front() == "objects" ? 1 : 0]);
}

std::string label_of(const JsonValue& item, const ParameterSpec& list, std::size_t index) {
  if (list.name == "tracks") return track_label(string_member(item, "path"));
  if (list.name == "areas") {
    return fmt::format("{} {} {}", string_member(item, "cover"),
                       find_value(item, "path.0") != nullptr ? "path" : "area", index + 1);
  }
  for (const std::string_view label :
       {string_member(item, "name"), species_of(item), string_member(item, "type")}) {
    if (!label.empty()) return std::string(label);
  }
  return fmt::format("{} {}", singular(list.name), index + 1);
}

void add_with_items(Thing thing, const JsonValue& values, std::vector<Thing>& things);

void add_items(const std::string& path, const ParameterSpec& list, const JsonValue& items,
               int depth, std::vector<Thing>& things) {
  for (std::size_t index = 0; index < items.items.size(); ++index) {
    const JsonValue& item = items.items[index];
    const std::string_view type = string_member(item, "type");
    add_with_items({.path = fmt::format("{}.{}", path, index),
                    .label = label_of(item, list, index),
                    .kind = std::string(type.empty() ? singular(list.name) : type),
                    .spec = list.member(type),
                    .depth = depth},
                   item, things);
  }
}

void add_with_items(Thing thing, const JsonValue& values, std::vector<Thing>& things) {
  const JsonValue* on = find_value(values, switch_key);
  thing.is_on = on == nullptr || on->boolean;
  things.push_back(thing);
  for (const ParameterSpec& member : thing.spec->members) {
    // A track's keys are on the timeline.
    if (member.kind == ParameterKind::list && member.name != "keys") {
      add_items(thing.path + "." + member.name, member, *find_value(values, member.name),
                thing.depth + 1, things);
    }
  }
}

}  // namespace

JsonValue values_of(const SceneDocument& document) {
  JsonValue values = effective_values(document.scene());
  values.members.push_back({"animation", {}, effective_animation(document.json())});
  return values;
}

std::vector<Thing> things_of(const JsonValue& values) {
  std::vector<Thing> things{{.path = "", .label = "scene", .kind = "scene", .spec = &scene_spec()}};
  for (const ParameterSpec& section : scene_spec().members) {
    const JsonValue* own = find_value(values, section.name);
    if (section.kind == ParameterKind::group) {
      add_with_items({section.name, section.name, section.name, &section}, *own, things);
    } else if (section.kind == ParameterKind::list) {
      add_items(section.name, section, *own, 0, things);
    }
  }
  return things;
}

Json outline_of(const SceneDocument& document) {
  Json outline = Json::array();
  for (const Thing& thing : things_of(values_of(document))) {
    outline.push_back({{"path", thing.path},
                       {"label", thing.label},
                       {"kind", thing.kind},
                       {"depth", thing.depth},
                       {"on", thing.is_on}});
  }
  return outline;
}

Json kinds_in(const ParameterSpec& list) {
  Json kinds = Json::array();
  for (const ParameterSpec& type : list.members) {
    Json keys = Json::array();
    for (const ParameterSpec& member : type.members) {
      if (member.kind != ParameterKind::group || member.is_genome) keys.push_back(member.name);
    }
    kinds.push_back({{"type", type.name}, {"help", type.help}, {"keys", keys}});
  }
  return kinds;
}

}  // namespace ramify
