// Translates a value as Python prints it into JSON, so that a script can format one straight into
// `--set`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ramify {

/// Returns `text` with True, False and None, tuples, and strings in single quotes rewritten as
/// JSON. Returns nothing if that changes nothing, or if the result is not JSON.
std::optional<std::string> json_of_python_literal(std::string_view text);

}  // namespace ramify
