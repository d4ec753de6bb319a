// Parsers for the flags whose values are more than one plain number. For a bad value, each throws
// an InputError that names the flag.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/parameters.hpp"
#include "image/compare.hpp"
#include "scene/animation/number_range.hpp"

namespace ramify {

/// Throws InputError with the message "FLAG VALUE: REASON".
[[noreturn]] void refuse_flag(std::string_view flag, std::string_view value,
                              std::string_view reason);

/// Parses exactly `count` non-negative integers with `separator` between them. `form` describes the
/// expected value in the error message.
std::vector<int> parse_integers_flag(std::string_view flag, std::string_view value, char separator,
                                     std::size_t count, std::string_view form);

/// Expands a range of frames or seeds, such as "1-48x2" (every second one) or "1,5,9", into its
/// numbers, each of which must be within `allowed`.
template <class Number>
std::vector<Number> parse_range_flag(std::string_view flag, std::string_view value,
                                     const Range& allowed) {
  try {
    return parse_number_range<Number>(value, allowed);
  } catch (const InputError& error) {
    refuse_flag(flag, value, error.what());
  }
}

/// The flags by which the commands `diff` and `golden` compare images, as the user wrote them.
struct ToleranceFlags {
  /// --tolerance: the largest difference in one channel to ignore, such as "0.01" or "2/255".
  std::optional<std::string> max_error;
  /// --max-pixels: how many pixels may differ, such as "10" or "0.5%".
  std::optional<std::string> pixels;
  /// --max-rms: the largest root mean square difference.
  std::optional<std::string> rms_error;
  /// --strict: the images must also have the same bit depth and channels (see Tolerance).
  bool is_strict = false;
};

/// Parses the flags. If --max-rms is the only limit given, any number of pixels may differ.
Tolerance tolerance_of(const ToleranceFlags& flags);

}  // namespace ramify
