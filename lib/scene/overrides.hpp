// Edits to a document before it is checked, as `--set objects.oak.genome.twist=90` makes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

struct Override {
  /// Dotted from the root. A list's item is given by its index or its name.
  std::string path;
  /// JSON, or else the string itself.
  std::string value;
  /// The flag that it came from, with its value, if not "--set PATH=VALUE".
  std::string origin{};

  [[nodiscard]] std::string flag() const {
    return origin.empty() ? "--set " + path + "=" + value : origin;
  }
};

/// Splits "PATH=VALUE". Throws InputError if it is not of that form.
Override parse_override(std::string_view assignment);
std::vector<Override> parse_overrides(const std::vector<std::string>& assignments);

/// Each flag is one of --set, --size, --seed and --quality, then a space, then its value. Throws
/// InputError for any other, or for a value of the wrong form.
std::vector<Override> overrides_of_flags(const std::vector<std::string>& flags);

/// Applies them in order. Groups on a path are created if they are missing, and rewritten as
/// objects if they are in a short form. The new values are left for the reader to check.
void apply_overrides(JsonValue& document, const std::vector<Override>& overrides,
                     const ParameterSpec& spec, ErrorList& errors);

}  // namespace ramify
