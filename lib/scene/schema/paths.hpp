// Follows dotted paths, such as "objects.oak.genome.twist", through a scene's JSON. Overrides
// (--set) and animation tracks (keyframed values) use these paths to name the value that they
// change.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// One of the values that a path passes through. Its pointers point into the document.
struct PathStep {
  JsonValue* value = nullptr;
  /// The parameter that the value is for. It is nullptr where nothing is declared, such as inside
  /// "metadata" or under an unknown key.
  const ParameterSpec* spec = nullptr;
  /// The dotted path from the root (the top-level value) to this value, for messages.
  std::string path;
  /// The object member that holds the value; nullptr for the root or a list item.
  JsonMember* member = nullptr;
};

/// The "name" and "type" keys of a list item. Each is empty if the item does not have it.
struct NamedItem {
  std::string name;
  std::string type;
};

/// Returns the list index that one step of a path spells, if it is a whole number.
std::optional<std::size_t> parse_index(std::string_view step);

/// Returns the name of each item. An unnamed item is named after its type: "tree", then "tree_2"
/// and so on, skipping any name that another item has.
std::vector<std::string> item_names(std::span<const NamedItem> items);

/// Returns item_names for the items of a JSON list.
std::vector<std::string> names_in(const JsonValue& list);

/// If `value` is in a short form (an abbreviation of an object), rewrites it as that object:
///   - a tree's genome "oak" becomes {"extends": "oak"};
///   - a gene (a number that varies at random) of 3 becomes {"mean": 3, "sd": 0};
///   - a group of parameters that is written as `true` or `false` becomes {}, which turns it on.
void expand_short_form(JsonValue& value, const ParameterSpec& spec);

/// Returns every value along `path`, from the root of `document` to the path's end, or an empty
/// list after adding an error. `spec` describes the root. Groups along the path are created if they
/// are missing, and rewritten as objects if they are in a short form. `origin` is where the path
/// was written; errors and added keys get that location.
std::vector<PathStep> follow_path(JsonValue& document, std::string_view path,
                                  const ParameterSpec& spec, const Location& origin,
                                  ErrorList& errors);

/// Returns the dotted path of `trail`, the result of follow_path, with list items given by index.
std::string indexed_path(std::span<const PathStep> trail);

/// True if `path` equals `ancestor` or lies inside it, as "sky.mist" lies inside "sky".
bool path_is_within(std::string_view path, std::string_view ancestor);

/// Replaces the value at `step`. Later messages about the value's JSON key point at `origin`.
void write_at(const PathStep& step, JsonValue value, const Location& origin);

}  // namespace ramify
