// A word, which is the string of modules (symbols with their parameters) that an L-system has after
// some number of steps, and the matching of a rule's context (the neighbours that it requires)
// within it. derive() makes words, and a Turtle draws them.
#pragma once

#include <cstdint>
#include <span>

#include "core/random.hpp"
#include "models/plants/lsystem/rewriting/grammar.hpp"

namespace ramify {

/// One occurrence of a symbol in a word.
struct Module {
  /// The random key. It is derived only from the modules that were rewritten into this one, so that
  /// its random choices do not depend on the rest of the word.
  RandomKey key;
  /// An index into Grammar::alphabet.
  int symbol = 0;
  /// The index in Word::values of the module's first parameter.
  int first_value = 0;
};

/// A string of modules.
struct Word {
  std::vector<Module> modules;
  /// The parameters of all the modules, stored consecutively.
  std::vector<double> values;

  /// Returns the parameter values of one of this word's modules.
  [[nodiscard]] std::span<const double> parameters(const Module& module,
                                                   const Grammar& grammar) const {
    return std::span(values).subspan(module.first_value,
                                     grammar.alphabet[module.symbol].parameter_count);
  }
};

/// Tests rules' contexts against one word. Contexts follow the plant's branching, not the text
/// ("The Algorithmic Beauty of Plants", section 1.8): the left context is the path toward the
/// plant's base, and the right context skips any branch that it does not name.
class ContextMatcher {
 public:
  /// Keeps references to both arguments.
  ContextMatcher(const Grammar& grammar, const Word& word);

  /// True if the rule's contexts surround the module at index `position`. `variables` then holds
  /// the parameters of the left context, the module and the right context. The rule's predecessor
  /// and condition are not tested.
  bool match(const Rule& rule, int position, std::vector<double>& variables);
  /// Returns the number of modules examined so far, which counts against word_limits.operations
  /// (derivation.hpp).
  [[nodiscard]] std::int64_t operations() const { return operations_; }

 private:
  [[nodiscard]] const Symbol& symbol_at(int position) const;
  // These two match one context, and add its parameters at the front or the back of `variables`.
  bool match_left(std::span<const int> context, int position, std::vector<double>& variables);
  bool match_right(std::span<const int> context, int position, std::vector<double>& variables);

  const Grammar& grammar_;
  const Word& word_;
  /// Indexed by position in the word. For a bracket, the position of the matching bracket. Empty if
  /// no rule has a context.
  std::vector<int> partners_;
  std::int64_t operations_ = 0;
};

}  // namespace ramify
