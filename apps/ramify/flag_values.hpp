// Reading the values of flags that are more than one plain number. Each function throws InputError,
// naming the flag.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/parameters.hpp"
#include "image/compare.hpp"

namespace ramify {

[[noreturn]] void refuse_flag(std::string_view flag, std::string_view value,
                              std::string_view fault);

/// `count` whole numbers, none negative, with this between them. `form` is what a message expects.
std::vector<int> whole_numbers(std::string_view flag, std::string_view value, char separator,
                               std::size_t count, std::string_view form);

/// Frames or seeds.
std::vector<int> range_of(std::string_view flag, std::string_view value, const Range& allowed);

/// As typed.
struct ToleranceFlags {
  std::optional<std::string> error;
  std::optional<std::string> pixels;
  std::optional<std::string> rms_error;
  bool is_strict = false;
};

Tolerance tolerance_of(const ToleranceFlags& flags);

}  // namespace ramify
