// Recognises the notation of other L-system programs (cpfg, Fractint, Houdini and others) where it
// means something different in ramify, or nothing. GrammarReader uses this for its warnings and
// error hints. Each message names the other notation and says what to write instead.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "models/common/text_cursor.hpp"

namespace ramify {

/// A predicate that is true if the scene gives the named symbol a meaning: a rule rewrites it or
/// has it in a context, or the Legend lists it as drawing something. Such a symbol is not reported
/// as another program's command.
using IsOwnSymbol = std::function<bool(std::u32string_view name)>;

/// Returns a warning, with its column, about the first thing in `word` that was probably written
/// for another program, or nothing. `word` is a successor (a rule's right-hand side) or an axiom
/// (the initial string) that was read without error. `has_parameters` is false for the "graftal"
/// model, whose parentheses are brackets.
std::optional<std::string> foreign_notation_in(TextCursor word, bool has_parameters,
                                               const IsOwnSymbol& is_own);

/// Returns the likely reason why `line` could not be read as a rule, or nothing if it resembles no
/// known notation.
std::optional<std::string_view> foreign_notation_hint(std::u32string_view line);

}  // namespace ramify
