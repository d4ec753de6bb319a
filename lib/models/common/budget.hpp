// Budgets: limits on how much a model may generate. Models check their predicted size against a
// budget before they grow, so that an oversized scene fails at once with advice, instead of
// exhausting memory. The --budget flag scales every limit.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/parameters.hpp"

namespace ramify {

/// The allowed values of the budget scale. Above the maximum, counts would overflow.
inline constexpr Range budget_scales{0.001, 64};

/// Returns the factor by which every budget is multiplied, which is 1 by default. Like the memory
/// that it protects, it is shared by the whole process. It never affects the pixels of an image.
double budget_scale();
void set_budget_scale(double scale);

/// The maximum number of some kind of thing that a model may generate.
struct Budget {
  /// The limit at a budget scale of 1.
  double base_limit = 0;
  /// The plural noun that messages use for what is counted, such as "lines".
  std::string_view things;

  /// Returns the limit at the current budget scale.
  [[nodiscard]] double limit() const { return base_limit * budget_scale(); }
};

// The budgets for one individual plant: its segments of wood, and its foliage.
inline constexpr Budget wood_budget{70e6, "segments"};
inline constexpr Budget foliage_budget{100e6, "leaves, blossoms and berries"};

/// Returns a phrase for an error message: "would make 12,000 lines, past the limit of 5,000", or
/// without a count, "would make more lines than the limit of 5,000".
std::string over_limit_phrase(const Budget& budget, std::optional<double> count);

/// Throws InputError if `count` is over the budget. The message starts with the scene path `path`,
/// and ends with `advice` on what to change.
void enforce_budget(const Budget& budget, double count, std::string_view path,
                    std::string_view advice);

/// Reports an error on the integer parameter `name`, whose value is `depth`, if `count_at(depth)`
/// is over the budget. The message gives the count, and the largest value that fits.
/// `count_at` returns how many things a given value would generate. It must be fast for any value,
/// and may return infinity.
void require_within(Parameters& parameters, const Budget& budget, std::string_view name, int depth,
                    const std::function<double(int)>& count_at);

/// Returns the message that require_within reports, for a model that learns its count only by
/// growing. `count` is empty if the model stopped at the limit without finding the total. `largest`
/// is the largest value of the parameter that fits, or negative if none does.
std::string over_limit_message(const Budget& budget, std::optional<double> count, int largest);

}  // namespace ramify
