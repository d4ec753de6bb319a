// Runs an L-system: starting from the axiom (the initial string), each step rewrites all the
// modules (symbols with their parameters) of the word (the current string) in parallel. RuleSet
// calls this for the "lsystem" and "graftal" models.
#pragma once

#include "models/common/rewriting_limits.hpp"
#include "models/plants/lsystem/rewriting/word.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The limits on the segments, leaves and flowers that a word draws (piece_budget, in
/// plants/skeleton_builder.hpp), on its length, and on the work of deriving it (which keeps its
/// default).
inline constexpr RewritingLimits word_limits{piece_budget, {10'000'000, "symbols and parameters"}};

/// Indexed like Grammar::alphabet. True if the symbol draws something, and so counts against
/// piece_budget.
using DrawnSymbols = std::vector<bool>;

/// Returns the size of the word at each step up to `depth`, without deriving it. Returns nothing if
/// that cannot be predicted, because a rule has a context, a condition or a probability, or the
/// grammar uses the symbol %, which cuts off the rest of a branch.
std::optional<SizesByDepth> predict_sizes(const Grammar& grammar, int depth,
                                          const DrawnSymbols& drawn);

/// Returns the word after `depth` steps; `key` seeds its random choices. Throws InputError, with a
/// message that starts with `path`, the dotted location of this object in the scene, if the word
/// would be over word_limits or if a parameter or probability is not a valid number.
Word derive(const Grammar& grammar, int depth, const DrawnSymbols& drawn, RandomKey key,
            const std::string& path);

}  // namespace ramify
