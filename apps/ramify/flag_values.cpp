#include "flag_values.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// Returns nothing unless the whole text is a finite, non-negative number.
template <class Number>
std::optional<Number> parse_non_negative(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool is_read = error == std::errc() && end == text.data() + text.size();
  return is_read && number >= 0 && std::isfinite(static_cast<double>(number))
             ? std::optional(number)
             : std::nullopt;
}

/// Parses a fraction of the full scale, such as "0.01" or "2/255". A value of 1 or more is refused:
/// a bare 2 that was meant as 2/255 would let everything pass.
double parse_error_fraction(std::string_view flag, std::string_view value) {
  const std::size_t slash = value.find('/');
  const std::optional<double> number = parse_non_negative<double>(value.substr(0, slash));
  const std::optional<double> scale =
      slash == std::string_view::npos ? 1 : parse_non_negative<double>(value.substr(slash + 1));
  if (!number || !scale || !(*number < *scale)) {
    refuse_flag(flag, value, "expected a share of the full scale below 1, such as 0.01 or 2/255");
  }
  return *number / *scale;
}

}  // namespace

void refuse_flag(std::string_view flag, std::string_view value, std::string_view reason) {
  throw InputError(fmt::format("{} {}: {}", flag, excerpt(value), reason));
}

std::vector<int> parse_integers_flag(std::string_view flag, std::string_view value, char separator,
                                     std::size_t count, std::string_view form) {
  std::vector<int> numbers;
  const std::vector<std::string_view> parts = split(value, separator);
  for (const std::string_view part : parts) {
    if (const std::optional<int> number = parse_non_negative<int>(part)) numbers.push_back(*number);
  }
  if (parts.size() != count || numbers.size() != count)
    refuse_flag(flag, value, fmt::format("expected {}", form));
  return numbers;
}

Tolerance tolerance_of(const ToleranceFlags& flags) {
  Tolerance tolerance{.is_strict = flags.is_strict};
  if (flags.max_error) tolerance.error = parse_error_fraction("--tolerance", *flags.max_error);
  if (flags.rms_error) {
    tolerance.rms_error = parse_error_fraction("--max-rms", *flags.rms_error);
    if (!flags.max_error && !flags.pixels) tolerance.fraction_of_pixels = 1;
  }
  if (flags.pixels) {
    const std::string_view text = *flags.pixels;
    const auto count = parse_non_negative<std::int64_t>(text);
    std::optional<double> percent;
    if (text.ends_with('%')) percent = parse_non_negative<double>(text.substr(0, text.size() - 1));
    if (!count && percent.value_or(101) > 100)
      refuse_flag("--max-pixels", text, "expected a number of pixels, or a share such as 0.5%");
    tolerance.pixels = count.value_or(0);
    tolerance.fraction_of_pixels = percent.value_or(0) / 100;
  }
  return tolerance;
}

}  // namespace ramify
