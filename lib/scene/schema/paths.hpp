// Dotted paths into a document, by which overrides and tracks name what they change.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// A place on a path.
struct PathStep {
  JsonValue* value = nullptr;
  /// Null where nothing is declared: inside metadata, or under a key that the reader will refuse.
  const ParameterSpec* spec = nullptr;
  std::string path;
  /// The member that holds the value, if it is in an object.
  JsonMember* member = nullptr;
};

/// An item of a list, as far as its name goes. Either may be empty.
struct NamedItem {
  std::string name;
  std::string type;
};

/// What each item is called. One without a name is called after its type: "tree", then "tree_2" and
/// so on, passing over any name that another item has.
std::vector<std::string> item_names(std::span<const NamedItem> items);

/// Rewrites a value that is in one of its short forms as the object that means the same.
void expand_short_form(JsonValue& value, const ParameterSpec& spec);

/// Every place on the way, from the root to the path's end; nothing after a fault. Groups on it are
/// created if they are missing, and rewritten as objects if they are in a short form. Faults, and
/// whatever is added, are located at `origin`.
std::vector<PathStep> follow_path(JsonValue& document, std::string_view path,
                                  const ParameterSpec& spec, const Location& origin,
                                  ErrorList& errors);

/// Whether `path` is `part`, or something inside it.
bool leads_into(std::string_view path, std::string_view part);

/// Replaces the value at a place, whose key is from then on located at `origin`.
void write_at(const PathStep& place, JsonValue value, const Location& origin);

}  // namespace ramify
