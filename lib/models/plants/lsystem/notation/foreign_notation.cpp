#include "models/plants/lsystem/notation/foreign_notation.hpp"

#include <algorithm>
#include <array>

#include "core/text/strings.hpp"

namespace ramify {
namespace {

constexpr std::string_view comment_advice =
    "this looks like a comment, but it is read as symbols; write a comment as /* ... */";

bool is_ascii_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_lower_case(char32_t c) { return c >= 'a' && c <= 'z'; }

/// True if the rest of the line looks like prose: it has a word that is not made of the scene's
/// symbols, and no brackets or common turtle rotations.
bool is_prose(TextCursor text, const IsOwnSymbol& is_own) {
  if (text.rest().find_first_of(U"[]+&^\\") != std::u32string_view::npos) return false;
  while (!text.at_end()) {
    const std::u32string word = TextCursor::decode(text.take_name());
    if (word.empty()) text.advance();
    const auto is_own_letter = [&](char32_t c) { return c == 'f' || is_own({&c, 1}); };
    if (word.size() >= 3 && is_lower_case(word[1]) && is_lower_case(word[2]) && !is_own(word) &&
        !std::ranges::all_of(word, is_own_letter)) {
      return true;
    }
  }
  return false;
}

/// True if a comment in another program's style starts here. The marker alone is not enough, since
/// "//" is also two rolls of the turtle, so the text after it must be prose.
bool starts_comment(TextCursor text, const IsOwnSymbol& is_own) {
  return (text.take(U"//") || text.take(U"#") || text.take(U";") || text.take(U"% ") ||
          text.take(U"-- ")) &&
         is_prose(text, is_own);
}

bool starts_second_rule(TextCursor text) {
  if (!text.take(U";")) text.take(U",");
  return !text.take_name().empty() && text.sees(U"=");
}

/// True if this ~ looks like Houdini's random rotation. In ramify's notation, ~ has no parameter
/// when a letter follows it, and its parameter is a scale that is seldom as large as an angle.
bool is_houdini_tilde(TextCursor text) {
  constexpr double min_angle = 5;
  if (!text.take(U"~")) return false;
  if (!text.take(U"(")) return text.sees(U"F");
  const double number = text.take_number().value_or(0);
  text.advance(text.rest().find(')') + 1);
  return number >= min_angle || !text.take_name().empty();
}

struct ForeignCommand {
  std::u32string_view sign;
  std::string_view advice;
};

/// Where one sign is a prefix of another, the longer comes first.
constexpr std::array foreign_commands{
    ForeignCommand{U"#",
                   "in cpfg, # sets or raises the width, but here it does nothing; write !(w)"},
    ForeignCommand{U"@O",
                   "in cpfg, @O draws a sphere, but here it does nothing; ~B places a berry"},
    ForeignCommand{U"@o", "in cpfg, @o draws a disk, but here it does nothing; ~L places a leaf"},
    ForeignCommand{U"@",
                   "@ is a command of cpfg, Fractint or Houdini, but here it does nothing; give "
                   R"(a length as F(l), or use the type "fractint" for Fractint's rules)"},
    ForeignCommand{U"\"",
                   "in Houdini, \" scales the step, but here it does nothing; give a length as "
                   "a parameter, as in A(l) -> F(l)A(l*0.9)"},
    ForeignCommand{U";",
                   "; raises the colour in cpfg and scales the angle in Houdini, but here it "
                   "does nothing; write ' for the next colour, or an angle as +(a)"},
    ForeignCommand{U",", "in cpfg, a comma lowers the colour, but here it does nothing; write `"},
    ForeignCommand{U"?",
                   "? is a query in cpfg and scales the width in Houdini, but here it does "
                   "nothing; write !(w) for a width"}};

/// Returns advice about the foreign notation that starts at `text`, or nothing if there is none.
std::optional<std::string_view> advice_at(TextCursor text, bool has_parameters,
                                          const IsOwnSymbol& is_own) {
  if (starts_comment(text, is_own)) return comment_advice;
  if (starts_second_rule(text) && !is_own(U"=")) {
    return "this looks like a second rule, as Inkscape writes them, but it is read as symbols of "
           "the first; make it an item of its own";
  }
  const std::u32string_view rest = text.rest();
  if (!has_parameters || is_own(rest.substr(0, 1))) return std::nullopt;

  if (is_houdini_tilde(text)) {
    return "in Houdini, ~ turns at random, but here it places a leaf; set angle_sd, or write "
           "+(20*normal)";
  }
  if (rest.size() > 1 &&
      std::u32string_view(U"+-&^/\\").find(rest[0]) != std::u32string_view::npos &&
      is_ascii_digit(rest[1]) && !is_own(rest.substr(1, 1))) {
    return "in Fractint a number follows a turn, but here digits are symbols; write the angle in "
           "parentheses, as in +(30)";
  }
  const auto* command = std::ranges::find_if(
      foreign_commands, [rest](const ForeignCommand& own) { return rest.starts_with(own.sign); });
  if (command == foreign_commands.end()) return std::nullopt;
  return command->advice;
}

/// Steps over one character, or over all of a module's parameters.
void skip_symbol(TextCursor& word, bool has_parameters) {
  int depth = 0;
  do {
    if (has_parameters && word.peek() == '(') ++depth;
    if (has_parameters && word.peek() == ')') --depth;
    word.advance();
  } while (depth > 0 && !word.at_end());
}

}  // namespace

std::optional<std::string> foreign_notation_in(TextCursor word, bool has_parameters,
                                               const IsOwnSymbol& is_own) {
  // Each test may look far ahead, so only the start of a very long word is searched.
  constexpr int max_symbols = 2000;
  for (int count = 0; count < max_symbols && !word.at_end(); ++count) {
    const std::optional<std::string_view> advice = advice_at(word, has_parameters, is_own);
    if (advice) return word.located(*advice);
    skip_symbol(word, has_parameters);
  }
  return std::nullopt;
}

std::optional<std::string_view> foreign_notation_hint(std::u32string_view line) {
  const std::string text = lower_case(trimmed(TextCursor::encode(line)));
  const auto starts_with_any = [&text](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&text](auto start) { return text.starts_with(start); });
  };
  if (starts_with_any(
          {"axiom", "angle", "premise", "derivation length", "lsystem", "endlsystem"})) {
    return "This is a statement of cpfg, Fractint or Houdini; here axiom, angle and depth are keys "
           "of the object";
  }
  if (starts_with_any({"ignore", "consider", "#consider"})) {
    return "In place of cpfg's ignore and consider, list the symbols to pass over under ignore";
  }
  if (text.find("produce") != std::string::npos) {
    return "L-Py and L+C write produce; here a rule is A(x) -> successor";
  }

  const std::size_t arrow = std::min({line.find(U'→'), line.find(U"->"), line.find('=')});
  if (line.substr(0, line.rfind(U"->")).find('{') != std::u32string_view::npos &&
      line.substr(0, line.find('}')).find('=') != std::u32string_view::npos) {
    return "cpfg's statements in braces are not read; write the expression in the successor's "
           "parameters, or use #define";
  }
  if (arrow == std::u32string_view::npos) return std::nullopt;
  for (TextCursor rest(line, arrow + (line[arrow] == '-' ? 2 : 1)); !rest.at_end();) {
    if (starts_comment(rest, [](std::u32string_view) { return false; })) {
      return "A comment is written as /* ... */";
    }
    if (rest.sees(U">") || rest.sees(U"<")) {
      return "In Bourke's notation > and < scale the step, and in Fractint's they shift the "
             "colour; "
             "here they mark contexts, so give a length as a parameter, as in A(l) -> "
             "F(l)A(l*0.9), "
             "and write ' for the next colour";
    }
    skip_symbol(rest, true);
  }
  return std::nullopt;
}

}  // namespace ramify
