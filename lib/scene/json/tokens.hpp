// A first pass over JSON text. It supplies what nlohmann/json lacks: where each token starts,
// trailing commas, and syntax errors in a scene writer's terms.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ramify {

struct TokenizedJson {
  /// The text with comments and trailing commas turned to spaces, so offsets stay as they were.
  std::string strict;
  /// Views of the original text: strings, punctuation, and runs of anything else. A comment that
  /// is never closed is left as a token, for the parser to stumble on.
  std::vector<std::string_view> tokens;
  std::vector<std::string_view> comments;
};

/// Accepts anything; judging the syntax is the parser's job.
TokenizedJson tokenize_json(std::string_view text);

/// Whether a token opens a key or a value, as opposed to separating or closing.
bool starts_value(std::string_view token);

/// Why the parser stopped at tokens[index], which is one past the last if the text ended early.
std::string explain_syntax_error(const std::vector<std::string_view>& tokens, std::size_t index);

}  // namespace ramify
