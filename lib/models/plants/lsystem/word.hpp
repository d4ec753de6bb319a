// One generation of an L-system, and the search for a rule's context in it.
#pragma once

#include <cstdint>
#include <span>

#include "core/random.hpp"
#include "models/plants/lsystem/grammar.hpp"

namespace ramify {

struct Module {
  /// From its ancestry alone, so a module's chances do not depend on the rest of the word.
  RandomKey key;
  int symbol = 0;
  /// Where its parameters start among the word's values.
  int first_value = 0;
};

struct Word {
  std::vector<Module> modules;
  std::vector<double> values;

  [[nodiscard]] std::span<const double> parameters(const Module& module,
                                                   const Grammar& grammar) const {
    return std::span(values).subspan(module.first_value,
                                     grammar.alphabet[module.symbol].parameter_count);
  }
};

/// Contexts follow the plant, not the text (section 1.8 of the book): the left one is the path to
/// the root, and the right one passes over any branch that it does not name.
class ContextMatcher {
 public:
  ContextMatcher(const Grammar& grammar, const Word& word);

  /// If the rule's contexts surround the module at `place`, sets `variables` to the parameters of
  /// them and of it.
  bool match(const Rule& rule, int place, std::vector<double>& variables);
  /// How many modules it has looked at.
  [[nodiscard]] std::int64_t operations() const { return operations_; }

 private:
  [[nodiscard]] const Symbol& symbol_at(int place) const;
  bool match_left(std::span<const int> context, int place, std::vector<double>& variables);
  bool match_right(std::span<const int> context, int place, std::vector<double>& variables);

  const Grammar& grammar_;
  const Word& word_;
  /// By place: of a bracket, where its partner is.
  std::vector<int> partners_;
  std::int64_t operations_ = 0;
};

}  // namespace ramify
