// Parses the text of an L-system's axiom and rules into a Grammar (rewriting/grammar.hpp, which
// defines the terms). RuleSet feeds it the lines from a scene.
#pragma once

#include <set>

#include "models/model.hpp"
#include "models/plants/lsystem/legend.hpp"
#include "models/plants/lsystem/rewriting/grammar.hpp"

namespace ramify {

/// The syntax of the rules. `book` is that of Prusinkiewicz and Lindenmayer, "The Algorithmic
/// Beauty of Plants". In `graftal`, parentheses are a second pair of branch brackets, so symbols
/// have no parameters.
enum class Notation { book, graftal };

/// Collects lines one at a time, and then builds the grammar. A function that is given invalid text
/// throws SyntaxError and keeps none of that text.
class GrammarReader {
 public:
  /// `constants` are names that expressions can use. They override any #define of the same name.
  GrammarReader(Notation notation, const NamedNumbers& constants);

  /// Adds one line: a rule (or several, in some dialects), a #define, an #ignore or just a comment.
  void add_line(std::string_view text);
  /// Adds the symbols in `text` to those that are skipped when contexts are matched.
  void ignore(std::string_view text);
  /// Returns the grammar that has this axiom and all the rules added so far.
  [[nodiscard]] Grammar finish(std::string_view axiom) const;
  /// Returns warnings about valid text that was probably written for another program. Their JSON
  /// keys (ModelWarning::key) are "axiom" and "rules.N", where N is the index of a line.
  [[nodiscard]] std::vector<ModelWarning> warnings(std::string_view axiom,
                                                   const Legend& legend) const;

 private:
  class Parser;
  /// One rule in ramify's notation, and the index of the line that it came from.
  struct RuleLine {
    int index;
    std::u32string text;
  };

  /// Reads the name and value that follow "#define".
  void define(TextCursor& cursor);
  /// Adds all the rules of line `index` or, if one is invalid, throws and adds none.
  void add_rules(int index, const std::vector<std::u32string>& texts);

  Notation notation_;
  NamedNumbers constants_;
  /// The names that a #define has set, to detect duplicates.
  std::set<std::string> defined_;
  int line_count_ = 0;
  std::vector<RuleLine> rules_;
  /// Lists of ignored symbols, kept as text until all multi-letter symbols are known.
  std::vector<std::u32string> ignored_;
  /// The predecessors whose names have more than one letter. Wherever such a name appears, it is
  /// read as a single symbol.
  std::set<std::u32string, std::less<>> long_names_;
};

}  // namespace ramify
