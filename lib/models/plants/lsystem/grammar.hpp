// An L-system as Prusinkiewicz and Lindenmayer define it in "The Algorithmic Beauty of Plants",
// chapter 1: an axiom, and rules that may be stochastic, parametric and context-sensitive.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/common/expression.hpp"

namespace ramify {

enum class Bracket { none, opens, closes };

/// F and F(l) are different symbols: a rule for one does not rewrite the other.
struct Symbol {
  std::u32string name;
  int parameter_count = 0;
  Bracket bracket = Bracket::none;
  /// A context is matched as if it were not there.
  bool is_ignored = false;
};

/// Each argument of a module may use this many more variables than its rule has parameters:
/// `random` and `normal`, which are drawn afresh for it.
inline constexpr int chance_variable_count = 2;

/// A module that is still to be made. Here and below, a symbol is an index into the alphabet.
struct ModulePattern {
  int symbol = 0;
  std::vector<Expression> arguments{};
};

/// Its expressions' variables are the parameters of left, predecessor and right, in that order.
struct Rule {
  /// Its index among the lines that were read.
  int line = 0;
  std::vector<int> left{};
  int predecessor = 0;
  std::vector<int> right{};
  std::optional<Expression> condition{};
  std::optional<Expression> probability{};
  std::vector<ModulePattern> successor{};

  [[nodiscard]] bool has_context() const { return !left.empty() || !right.empty(); }
};

/// The brackets of the axiom, and of every successor and right context, are balanced.
struct Grammar {
  std::vector<Symbol> alphabet;
  std::vector<ModulePattern> axiom;
  std::vector<Rule> rules;
};

}  // namespace ramify
