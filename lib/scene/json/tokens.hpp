// A tokenizer that parser.cpp and writer.cpp run over JSON text. It supplies what nlohmann/json
// lacks: the position of each token, support for trailing commas, and syntax error messages that
// make sense to the author of a scene.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// The result of tokenize_json. Its views point into the text that was tokenized.
struct TokenizedJson {
  /// The text with comments and trailing commas replaced by spaces, so offsets are unchanged.
  std::string strict;
  /// The strings, the punctuation marks, and each run of other characters, such as a number or
  /// `true`. A comment that is never closed is left as a token, so that the parser reports it.
  std::vector<std::string_view> tokens;
  /// The comments, including their delimiters.
  std::vector<std::string_view> comments;
};

/// Splits `text` into tokens. It never fails, since checking the syntax is the parser's job.
TokenizedJson tokenize_json(std::string_view text);

/// True if a token starts a key or a value; false for a comma, a colon or a closing bracket.
bool starts_value(std::string_view token);

/// Returns a message that explains why the parser stopped at tokens[index]. If the text ended too
/// early, `index` is tokens.size().
std::string explain_syntax_error(const std::vector<std::string_view>& tokens, std::size_t index);

}  // namespace ramify
