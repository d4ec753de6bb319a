// What a `declare` function (see core/parameters.hpp) declares, captured as nested plain data.
// Command-line overrides, animation, the editor, the JSON Schema and the scene reference all
// consult it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

/// The type of value that a parameter holds.
enum class ParameterKind {
  number,
  integer,
  /// A number with a mean and a standard deviation (Gene, in core/parameters.hpp).
  gene,
  /// Three numbers, [x, y, z].
  vector,
  /// True or false.
  flag,
  text,
  /// One of a fixed set of strings.
  word,
  color,
  /// A JSON object with parameters of its own.
  group,
  /// A JSON array of groups.
  list,
  /// A JSON array of values that are not groups, such as numbers.
  plain_list,
  /// A JSON key that may hold any JSON, which is not read.
  ignored
};

/// Describes one parameter, and through `members` all the parameters nested in it.
struct ParameterSpec {
  ParameterKind kind = ParameterKind::group;
  std::string name{};
  std::string help{};
  /// The default as JSON text; empty if the parameter has no default.
  std::string default_value{};

  /// The inclusive range of a number, an integer, a gene's mean or a vector's components. For a
  /// list, the range of its number of items.
  double min = 0;
  double max = 0;
  std::string unit{};

  /// The choices for a word, or the words that a colour parameter accepts instead of a colour.
  std::vector<std::string> words{};

  /// A group's parameters. A list has a group here for each type of item, named after the type,
  /// or else a single group with no name. A plain list has the one parameter that each item is.
  std::vector<ParameterSpec> members{};

  /// If not empty, the name of one of a group's parameters. The whole group may then be written as
  /// a string, which sets only that parameter.
  std::string shorthand{};
  /// True if a group may be written as `true` or `false`, to turn it on or off.
  bool switchable = false;
  /// True if a group is a genome (a tree's parameters), which may name or inherit from a built-in
  /// species or a genome file.
  bool is_genome = false;

  /// True if the parameter is a list that a scene must write.
  bool required = false;
  /// True if the parameter is a list that is not empty when a scene leaves it out.
  bool has_default_items = false;

  [[nodiscard]] Range range() const { return {min, max, unit}; }
  /// True for a list in which each item's "type" key decides its other keys.
  [[nodiscard]] bool is_typed_list() const {
    return kind == ParameterKind::list && !members.front().name.empty();
  }
  /// Returns the member with this name, or nullptr if there is none.
  [[nodiscard]] const ParameterSpec* member(std::string_view member_name) const;

  bool operator==(const ParameterSpec& other) const = default;
};

/// Returns a Declaration that calls `settings.declare`. `settings` must outlive it.
template <class Settings>
Declaration declaration_of(Settings& settings) {
  return [&settings](Parameters& parameters) { settings.declare(parameters); };
}

/// Runs `declaration` and returns a group of all the parameters that it declares. This replaces the
/// items of every list with samples, so pass the declaration of a struct that can be thrown away.
ParameterSpec describe(const Declaration& declaration);

/// True if two groups have the same parameters, defaults and short forms (the ways to write a group
/// other than as an object), so that one description serves for both.
bool same_shape(const ParameterSpec& a, const ParameterSpec& b);

}  // namespace ramify
