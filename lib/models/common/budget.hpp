// Refusing growth before it starts.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/parameters.hpp"

namespace ramify {

/// Past this, counts would overflow.
inline constexpr Range budget_scales{0.001, 64};

/// Multiplies every budget. It belongs to the process, as memory does, and changes no pixel.
double budget_scale();
void set_budget_scale(double scale);

/// The most that a model may make, and what a message calls those things.
struct Budget {
  double usual = 0;
  std::string_view things;

  [[nodiscard]] double limit() const { return usual * budget_scale(); }
};

// Of one plant.
inline constexpr Budget wood_budget{70e6, "segments"};
inline constexpr Budget foliage_budget{100e6, "leaves, blossoms and berries"};

/// "would make 12,000 lines, past the limit of 5,000". Without a count, "more lines than".
std::string past_budget(const Budget& budget, std::optional<double> count);

/// Throws InputError, saying what is at fault and what to change, unless the count is within it.
void refuse_past(const Budget& budget, double count, std::string_view path,
                 std::string_view advice);

/// A rule that the parameter called `name`, which is now `depth`, keeps the model within its
/// budget. The message gives the count, and the largest depth that fits. `count_at` must be quick
/// for any depth, and may return infinity.
void require_within(Parameters& parameters, const Budget& budget, std::string_view name, int depth,
                    const std::function<double(int)>& count_at);

/// The same message, for a model that learns its count only as it grows. It may not know that
/// count at all, having stopped at the limit. `largest` is negative if no depth fits.
std::string over_budget(const Budget& budget, std::optional<double> count, int largest);

}  // namespace ramify
