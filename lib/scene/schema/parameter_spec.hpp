// A declaration as plain data: the tree that overrides, the JSON Schema and the reference consult.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/parameters.hpp"

namespace ramify {

enum class ParameterKind {
  number,
  integer,
  gene,
  vector,
  flag,
  text,
  word,
  color,
  group,
  list,
  plain_list,
  ignored
};

struct ParameterSpec {
  ParameterKind kind = ParameterKind::group;
  std::string name{};
  std::string help{};
  /// As JSON text; empty if there is none.
  std::string default_value{};

  /// Of a number, an integer, a gene or a vector. A list has from `min` to `max` items.
  double min = 0;
  double max = 0;
  std::string unit{};

  /// A word's choices, or what may stand in place of a colour.
  std::vector<std::string> words{};

  /// A group's parameters. A list has a group here for each type of item, named after the type,
  /// or else a single group with no name. A plain list has the one parameter that each item is.
  std::vector<ParameterSpec> members{};

  /// The other forms of a group; see GroupForms.
  std::string shorthand{};
  bool switchable = false;
  bool inherits = false;

  /// Of a list.
  bool required = false;

  [[nodiscard]] Range range() const { return {min, max, unit}; }
  [[nodiscard]] bool is_typed_list() const {
    return kind == ParameterKind::list && !members.front().name.empty();
  }
  /// Null if there is no such member.
  [[nodiscard]] const ParameterSpec* member(std::string_view member_name) const;

  bool operator==(const ParameterSpec& other) const = default;
};

/// The declaration of a struct that has a `declare` function.
template <class Settings>
Declaration declaration_of(Settings& settings) {
  return [&settings](Parameters& parameters) { settings.declare(parameters); };
}

/// A group of all that is declared. It adds an item of each type to every list, so give it the
/// declaration of a struct that can be thrown away.
ParameterSpec describe(const Declaration& declaration);

/// Whether two groups take the same keys and forms, so that one description serves for both.
bool same_shape(const ParameterSpec& a, const ParameterSpec& b);

}  // namespace ramify
