// Runs an L-system: starting from the axiom, each step rewrites all the modules of the word in
// parallel. RuleSet calls this for the "lsystem" and "graftal" models.
#pragma once

#include "models/common/rewriting_limits.hpp"
#include "models/plants/lsystem/rewriting/word.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The limits on the pieces that a word draws, on its length, and on the work of deriving it.
inline constexpr GrowthLimits word_limits{piece_budget, {10'000'000, "symbols and parameters"}};

/// Indexed by symbol. True if the symbol draws something, and so counts against piece_budget.
using DrawnSymbols = std::vector<bool>;

/// Returns the size of the word at each step up to `depth`, without deriving it. Returns nothing if
/// that cannot be predicted, because a rule has a context, a condition or a probability, or the
/// grammar uses the cut symbol %.
std::optional<SizesByDepth> predict_sizes(const Grammar& grammar, int depth,
                                          const DrawnSymbols& drawn);

/// Returns the word after `depth` steps; `key` seeds its random choices. Throws InputError, with a
/// message that starts with the object's `path`, if the word would be over word_limits or if a
/// parameter or probability is not a valid number.
Word derive(const Grammar& grammar, int depth, const DrawnSymbols& drawn, RandomKey key,
            const std::string& path);

}  // namespace ramify
