// Lists the things in a scene that can be selected: its sections, its objects, and the items of
// their lists, such as a scatter's plants.
#pragma once

#include <string>
#include <vector>

#include "design/scene_document.hpp"
#include "json.hpp"

namespace ramify {

struct Thing {
  /// The indexed path. It is empty for the scene itself, whose parameters are those that no other
  /// thing has.
  std::string path;
  std::string label;
  /// The type of an object or a plant, a section's key, or else a word such as "mound".
  std::string kind;
  const ParameterSpec* spec = nullptr;
  /// 0 for a section or an object, 1 for an item of one of its lists, and so on.
  int depth = 0;
  bool is_on = true;
};

/// Returns effective_values (scene/effective_values.hpp) with the animation's among them.
JsonValue values_of(const SceneDocument& document);

/// Returns the things in order, each followed by its own items. `values` is from values_of.
std::vector<Thing> things_of(const JsonValue& values);

/// Returns a list of `Thing`, as page/api.js defines it.
Json outline_of(const SceneDocument& document);

/// Returns a list of `Kind` (page/api.js): the types of item that a list can hold.
Json kinds_in(const ParameterSpec& list);

}  // namespace ramify
