// An L-system as Prusinkiewicz and Lindenmayer define it in "The Algorithmic Beauty of Plants",
// chapter 1: an axiom (the initial string), and rules that may be stochastic, parametric and
// context-sensitive. GrammarReader makes a Grammar from text, and derive() applies it.
//
// A module is a symbol with values for its parameters, such as F(2), and a word is a string of
// modules. Every `int` that stands for a symbol is an index into Grammar::alphabet.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/common/expression.hpp"

namespace ramify {

/// Whether a symbol starts a branch, ends one, or does neither.
enum class Bracket { none, opens, closes };

/// A letter of the alphabet, identified by its name and its number of parameters. F and F(l) are
/// therefore different symbols, and a rule for one does not rewrite the other.
struct Symbol {
  std::u32string name;
  int parameter_count = 0;
  Bracket bracket = Bracket::none;
  /// True if the symbol is skipped when contexts are matched.
  bool is_ignored = false;
};

/// The number of variables that a module's arguments can use after the rule's parameters. They are
/// `random` and `normal`, which take fresh random values for each argument.
inline constexpr int random_variable_count = 2;

/// A module in the axiom or in a rule's successor (its right-hand side), with an expression for
/// each of its parameters.
struct ModulePattern {
  int symbol = 0;
  std::vector<Expression> arguments{};
};

/// A production, written as: left < predecessor > right : condition -> successor : probability. The
/// variables of its expressions are the parameters of `left`, `predecessor` and `right`, in that
/// order.
struct Rule {
  /// The index of the line that the rule was read from, for error messages.
  int line = 0;
  /// The symbols that must precede the predecessor. Empty if any may.
  std::vector<int> left{};
  /// The symbol that the rule rewrites.
  int predecessor = 0;
  /// The symbols that must follow the predecessor. Empty if any may.
  std::vector<int> right{};
  /// If set, the rule applies only where this is not 0.
  std::optional<Expression> condition{};
  /// If set, the rule's weight in a random choice among the rules that apply.
  std::optional<Expression> probability{};
  /// The modules that replace the predecessor.
  std::vector<ModulePattern> successor{};

  [[nodiscard]] bool has_context() const { return !left.empty() || !right.empty(); }
};

/// A complete L-system. Brackets are balanced in the axiom, and in every successor and right
/// context.
struct Grammar {
  std::vector<Symbol> alphabet;
  std::vector<ModulePattern> axiom;
  std::vector<Rule> rules;
};

}  // namespace ramify
