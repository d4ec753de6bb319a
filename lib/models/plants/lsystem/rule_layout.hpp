// Finding the parts of a rule, in any of the ways that it is printed or typed:
//
//     label : left < predecessor > right : condition  probability ->  successor : probability
#pragma once

#include <optional>
#include <string_view>

#include "models/common/text_cursor.hpp"

namespace ramify {

/// Each cursor reads one part, and counts columns in the whole line.
struct RuleLayout {
  std::optional<TextCursor> left;
  TextCursor predecessor;
  std::optional<TextCursor> right;
  std::optional<TextCursor> condition;
  std::optional<TextCursor> probability;
  TextCursor successor;
};

/// Throws SyntaxError if `line` has no arrow. `has_parameters` is false where parentheses are
/// brackets.
RuleLayout lay_out_rule(std::u32string_view line, bool has_parameters);

}  // namespace ramify
