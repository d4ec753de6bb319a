// How large a rewriting system grows, step by step, and the refusal of one that grows too large.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "models/common/budget.hpp"

namespace ramify {

inline constexpr Range rewriting_depths{0, 100'000};

/// What a system has come to after some number of steps.
struct WordSize {
  /// The symbols that draw something.
  double drawn = 0;
  /// The longest that its word has been.
  double size = 0;
  /// All the work so far.
  double operations = 0;
};

/// By depth, from 0. It may end early: where the word stops changing, or at a count past the
/// limits.
using SizesByDepth = std::vector<WordSize>;

struct GrowthLimits {
  Budget drawn;
  Budget size;
  /// A second or two.
  Budget operations{200'000'000, "operations of rewriting"};

  [[nodiscard]] bool allow(const WordSize& count) const {
    return count.drawn <= drawn.limit() && count.size <= size.limit() &&
           count.operations <= operations.limit();
  }
  /// If the last count of a census for `depth` is past them: that count, and the depth that fits.
  [[nodiscard]] std::optional<std::string> refusal(const SizesByDepth& sizes_by_depth,
                                                   int depth) const;
};

/// A symbol that is always rewritten in the same way, or never.
struct CountedSymbol {
  std::optional<std::vector<int>> successor{};
  bool draws = false;
  int size = 1;
  /// Of one rewriting, besides writing the successor down.
  int operations = 0;
};

/// Counts symbols without making the word. `axiom` and the successors are indices into `alphabet`.
SizesByDepth count_symbols(std::span<const CountedSymbol> alphabet, std::span<const int> axiom,
                           int depth);

}  // namespace ramify
