// Predicts how large the word (the string of symbols) of an L-system becomes at each rewriting
// step, without building the word, and checks that size against budgets. Both the plant L-systems
// and the Fractint model use it to reject a depth that is too great.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "models/common/budget.hpp"

namespace ramify {

/// The allowed numbers of rewriting steps.
inline constexpr Range rewriting_depths{0, 100'000};

/// The size and cost of an L-system after some number of steps. The counts are doubles because they
/// can grow far beyond the range of any integer type.
struct WordSize {
  /// The number of symbols in the word that draw something.
  double drawn = 0;
  /// The greatest length that the word has had at any step so far.
  double size = 0;
  /// The total work of all the steps so far: symbols written, plus the cost of applying the rules.
  double operations = 0;
};

/// Indexed by the number of steps, where 0 is the axiom (the initial word). The list may end before
/// the depth that was asked for, if the word stops changing or is so far over the limits that
/// counting on is not worth the time.
using SizesByDepth = std::vector<WordSize>;

/// A budget for each field of WordSize.
struct RewritingLimits {
  Budget drawn;
  Budget size;
  /// The default allows a second or two of work.
  Budget operations{200'000'000, "operations of rewriting"};

  /// True if every field of `count` is within its budget.
  [[nodiscard]] bool allows(const WordSize& count) const {
    return count.drawn <= drawn.limit() && count.size <= size.limit() &&
           count.operations <= operations.limit();
  }
  /// Returns an error message if the last entry of `sizes_by_depth` is over a budget, and otherwise
  /// nothing. The message gives the count and the largest depth that fits. `depth` is the depth
  /// that was asked for, which the list may not have reached.
  [[nodiscard]] std::optional<std::string> refusal(const SizesByDepth& sizes_by_depth,
                                                   int depth) const;
};

/// What count_symbols needs to know about one symbol of a deterministic, context-free L-system.
struct CountedSymbol {
  /// The symbols that replace this one, as indices into the alphabet. Unset if no rule rewrites it.
  std::optional<std::vector<int>> successor{};
  /// True if the symbol counts toward WordSize::drawn.
  bool draws = false;
  /// How much one occurrence of the symbol adds to WordSize::size.
  int size = 1;
  /// The cost of rewriting the symbol once, not counting the writing of its successor.
  int operations = 0;
};

/// Returns the word's size after each step from 0 to `depth`, by tracking only how many there are
/// of each symbol. `axiom` is the initial word, as indices into `alphabet`.
SizesByDepth count_symbols(std::span<const CountedSymbol> alphabet, std::span<const int> axiom,
                           int depth);

}  // namespace ramify
