// Overrides: edits to a scene's JSON that are applied before it is validated, such as the one that
// `--set objects.oak.genome.twist=90` makes. Commands parse them from flags, and Shot
// (animation/shot.hpp) applies them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// Sets one value of a scene.
struct Override {
  /// The value's dotted path from the top of the scene. A list item is given by its index or its
  /// name. The path of a list may end in a plus sign, which appends the value to it.
  std::string path;
  /// The value as JSON text. Text that is not valid JSON is taken as a string. Null removes a
  /// parameter, which then has its default.
  std::string value;
  /// The flag that made the override, such as "--size 640x480". It is empty for a plain --set.
  std::string origin{};

  /// Returns the command-line flag by which messages refer to the override.
  [[nodiscard]] std::string flag() const {
    return origin.empty() ? "--set " + path + "=" + value : origin;
  }
  /// Returns the TextPosition::source of a fault in this override.
  [[nodiscard]] std::string source_name() const;
};

/// Splits "PATH=VALUE". Throws InputError if `assignment` has no equals sign.
Override parse_override(std::string_view assignment);
std::vector<Override> parse_overrides(const std::vector<std::string>& assignments);

/// Converts command-line flags to overrides. Each flag is one of --set, --size, --seed and
/// --quality, then a space, then its value. Throws InputError for any other flag, or for a value of
/// the wrong form.
std::vector<Override> overrides_of_flags(const std::vector<std::string>& flags);

/// Applies the overrides to `document` in order, and adds an error for each path that cannot be
/// followed. `spec` describes the whole document. Groups (JSON objects of parameters) along a path
/// are created if they are missing, and rewritten as objects if they are in a short form, such as
/// "oak" for {"extends": "oak"}. The values are validated later, by read_document
/// (schema/reader.hpp).
void apply_overrides(JsonValue& document, const std::vector<Override>& overrides,
                     const ParameterSpec& spec, ErrorList& errors);

}  // namespace ramify
