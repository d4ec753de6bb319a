#include "scene/animation/number_range.hpp"

#include <fmt/format.h>

#include <charconv>
#include <set>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// One comma-separated part of a list, such as "1-10x3".
class RangePart {
 public:
  RangePart(std::string_view text, const Range& allowed) : text_(text), rest_(text) {
    if (text.find("..") == std::string_view::npos && text.find('.') != std::string_view::npos) {
      fail("has a fraction; frames, seeds and steps are whole numbers");
    }
    first_ = last_ = take_within(allowed);
    if (take('-')) {
      last_ = take_within(allowed);
      if (take(':')) fail("means different things in different tools; write x for a step: 1-10x5");
      skips_steps_ = take('y');
      if (skips_steps_ || take('x')) take_step();
    }
    if (!rest_.empty()) fail_as_unknown();
  }

  /// Returns how many numbers for_each steps through, including any that a "y" step then skips.
  [[nodiscard]] std::int64_t count() const { return std::abs(last_ - first_) / stride() + 1; }

  void for_each(const auto& visit) const {
    const std::int64_t direction = last_ < first_ ? -1 : 1;
    for (std::int64_t index = 0; index < count(); ++index) {
      if (skips_steps_ && index % step_ == 0) continue;
      visit(first_ + direction * index * stride());
    }
  }

 private:
  [[nodiscard]] std::int64_t stride() const { return skips_steps_ ? 1 : step_; }

  [[noreturn]] void fail(std::string_view reason) const {
    throw InputError(fmt::format("{} {}", in_quotes(text_), reason));
  }
  [[noreturn]] void fail_as_unknown() const {
    fail("is not a number or a range; write 7, 1-24, 1-24x2 or 1,5,9");
  }

  bool take(char letter) {
    if (!rest_.starts_with(letter)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::int64_t take_within(const Range& allowed) {
    std::int64_t number = 0;
    const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
    if (error == std::errc::invalid_argument) fail_as_unknown();
    const auto value = static_cast<double>(number);
    if (error != std::errc() || value < allowed.min || value > allowed.max) {
      fail("must keep to numbers " + range_text(allowed));
    }
    rest_.remove_prefix(stop - rest_.data());
    return number;
  }

  void take_step() {
    const std::int64_t step = take_within({-any_seed.max, any_seed.max});
    if (step == 0) fail("has a step of 0");
    if (step < 0 && last_ > first_) fail("steps away from its end");
    step_ = std::abs(step);
  }

  std::string_view text_;
  std::string_view rest_;
  std::int64_t first_ = 0;
  std::int64_t last_ = 0;
  std::int64_t step_ = 1;
  /// True for a "y" step, which selects the numbers that an "x" step would skip.
  bool skips_steps_ = false;
};

}  // namespace

template <class Number>
std::vector<Number> parse_number_range(std::string_view text, const Range& allowed) {
  std::vector<RangePart> parts;
  std::int64_t count = 0;
  for (const std::string_view part : split(text, ',')) {
    count += parts.emplace_back(part, allowed).count();
  }
  if (count > max_range_length) {
    throw InputError(fmt::format("names {} numbers, past the limit of a million", count));
  }
  std::vector<Number> numbers;
  std::set<std::int64_t> seen;
  for (const RangePart& part : parts) {
    part.for_each([&](std::int64_t number) {
      if (seen.insert(number).second) numbers.push_back(static_cast<Number>(number));
    });
  }
  if (numbers.empty()) throw InputError("leaves out every number that it names");
  return numbers;
}

template std::vector<int> parse_number_range(std::string_view text, const Range& allowed);
template std::vector<Seed> parse_number_range(std::string_view text, const Range& allowed);

}  // namespace ramify
