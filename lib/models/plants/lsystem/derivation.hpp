// Rewriting every module of a word in parallel, again and again.
#pragma once

#include "models/common/rewriting_limits.hpp"
#include "models/plants/lsystem/word.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

inline constexpr GrowthLimits word_limits{piece_budget, {10'000'000, "symbols and parameters"}};

/// By symbol: whether it counts against the budget of pieces.
using DrawnSymbols = std::vector<bool>;

/// The census, without deriving anything, if every symbol is always rewritten in the same way.
std::optional<SizesByDepth> predict_sizes(const Grammar& grammar, int depth,
                                          const DrawnSymbols& drawn);

/// The word after `depth` steps. Throws InputError, whose message starts with `path`, before it
/// makes a word past the limits, and if a parameter is no number.
Word derive(const Grammar& grammar, int depth, const DrawnSymbols& drawn, RandomKey key,
            const std::string& path);

}  // namespace ramify
