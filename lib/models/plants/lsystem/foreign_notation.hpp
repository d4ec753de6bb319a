// Recognising the notation of other L-system programs, where it means something else here or
// nothing. Each message names that notation and gives ramify's.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "models/common/text_cursor.hpp"

namespace ramify {

/// Whether the scene gives a symbol a meaning of its own: a rule rewrites it or has it in a
/// context, or the legend lists it.
using IsOwnSymbol = std::function<bool(std::u32string_view name)>;

/// For a successor or an axiom that has been read without fault: the first thing in it that was
/// probably meant otherwise, with its column. `has_parameters` is false for a graftal.
std::optional<std::string> foreign_notation_in(TextCursor word, bool has_parameters,
                                               const IsOwnSymbol& is_own);

/// For a line that could not be read: the likely cause, or nothing.
std::optional<std::string_view> foreign_notation_hint(std::u32string_view line);

}  // namespace ramify
