// Splits the text of an L-system rule into its parts, which GrammarReader then parses. The full
// form is below. Only the predecessor and the arrow are required, and the probability may be before
// the arrow, just after it, or at the end.
//
//     label : left < predecessor > right : condition  probability ->  successor : probability
#pragma once

#include <optional>
#include <string_view>

#include "models/common/text_cursor.hpp"

namespace ramify {

/// A cursor over each part of a rule. The cursors refer to the original line, and report columns
/// within it. A part that is absent is unset, as is a context or condition written as "*".
struct RuleLayout {
  /// The symbols that must come before (the left context), the symbol that is rewritten, and the
  /// symbols that must come after (the right context).
  std::optional<TextCursor> left;
  TextCursor predecessor;
  std::optional<TextCursor> right;
  std::optional<TextCursor> condition;
  std::optional<TextCursor> probability;
  /// The symbols that replace the predecessor.
  TextCursor successor;
};

/// Returns the parts of `line`, or throws SyntaxError if it has no arrow. `has_parameters` is false
/// for the "graftal" model, whose parentheses are brackets.
RuleLayout lay_out_rule(std::u32string_view line, bool has_parameters);

}  // namespace ramify
