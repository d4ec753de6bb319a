#include "models/common/budget.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cmath>

#include "core/error.hpp"

namespace ramify {
namespace {

std::atomic<double> scale_of_budgets = 1;

/// Formats a count as 1,234,567, or as 1.2e+18 if it is too large for all its digits to be exact.
std::string count_text(double count) {
  if (!(count < 1e300)) return "more than 1e+300";
  if (count >= 1e15) return fmt::format("{:.2g}", count);
  std::string text = fmt::format("{:.0f}", count);
  for (auto index = std::ssize(text) - 3; index > 0; index -= 3)
    text.insert(text.begin() + index, ',');
  return text;
}

/// Returns a hint that names the --budget value needed for `count`, or an empty string if no
/// allowed value is large enough.
std::string flag_advice(const Budget& budget, double count) {
  const double needed = std::ceil(count / budget.base_limit);
  return needed <= budget_scales.max ? fmt::format(" (it takes --budget {})", needed) : "";
}

}  // namespace

double budget_scale() { return scale_of_budgets; }
void set_budget_scale(double scale) { scale_of_budgets = scale; }

std::string over_limit_phrase(const Budget& budget, std::optional<double> count) {
  const std::string amount = count ? fmt::format("{} {}, past", count_text(*count), budget.things)
                                   : fmt::format("more {} than", budget.things);
  return fmt::format("would make {} the limit of {}", amount, count_text(budget.limit()));
}

void enforce_budget(const Budget& budget, double count, std::string_view path,
                    std::string_view advice) {
  if (count <= budget.limit()) return;
  throw InputError::about(std::string(path),
                          fmt::format("{}{}; {}", over_limit_phrase(budget, count),
                                      flag_advice(budget, count), advice));
}

std::string over_limit_message(const Budget& budget, std::optional<double> count, int largest) {
  return fmt::format(
      "{}{}; {}", over_limit_phrase(budget, count), count ? flag_advice(budget, *count) : "",
      largest < 0 ? "no value fits" : fmt::format("the largest value that fits is {}", largest));
}

void require_within(Parameters& p, const Budget& budget, std::string_view name, int depth,
                    const std::function<double(int)>& count_at) {
  const double count = count_at(depth);
  if (count <= budget.limit()) return;
  int largest = depth - 1;
  while (largest >= 0 && !(count_at(largest) <= budget.limit())) --largest;
  p.require(false, name, over_limit_message(budget, count, largest));
}

}  // namespace ramify
