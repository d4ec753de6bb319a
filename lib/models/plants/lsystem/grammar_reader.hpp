// From the text of an axiom and its rules to a Grammar.
#pragma once

#include <set>

#include "models/model.hpp"
#include "models/plants/lsystem/grammar.hpp"
#include "models/plants/lsystem/legend.hpp"

namespace ramify {

/// In a graftal's, parentheses are a second pair of brackets, and so there are no parameters.
enum class Notation { book, graftal };

/// Each function that takes text throws SyntaxError if it is bad, and then keeps none of it.
class GrammarReader {
 public:
  /// A #define of one of `constants` leaves it as it is given here.
  GrammarReader(Notation notation, const NamedNumbers& constants);

  /// A rule or, in some dialects, several; a #define, an #ignore, or nothing but a comment.
  void add_line(std::string_view text);
  /// Symbols that contexts pass over.
  void ignore(std::string_view text);
  [[nodiscard]] Grammar finish(std::string_view axiom) const;
  /// About what was probably written for another program. The keys are "axiom" and "rules.N".
  [[nodiscard]] std::vector<ModelWarning> warnings(std::string_view axiom,
                                                   const Legend& legend) const;

 private:
  class Parser;
  struct RuleLine {
    int index;
    std::u32string text;
  };

  void define(TextCursor& cursor);
  /// Keeps all of them or, if one is bad, none.
  void add_rules(int index, const std::vector<std::u32string>& texts);

  Notation notation_;
  NamedNumbers constants_;
  std::set<std::string> defined_;
  int line_count_ = 0;
  std::vector<RuleLine> rules_;
  std::vector<std::u32string> ignored_;
  /// The predecessors of more than one letter. Wherever one is spelt, it is a single symbol.
  std::set<std::u32string, std::less<>> words_;
};

}  // namespace ramify
