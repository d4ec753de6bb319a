#include "name_pattern.hpp"

#include <fmt/format.h>

#include "core/error.hpp"

namespace ramify {

NamePattern::NamePattern(std::string_view text, bool is_sequence) {
  for (std::string_view rest = text; !rest.empty();) {
    parts_.push_back(take_part(rest));
    if (!is_sequence || parts_.back().letters != "#") continue;
    throw InputError(fmt::format(
        "{}: a lone # is one digit in some tools and four in others; write #### or %d", text));
  }
}

NamePattern::Part NamePattern::take_part(std::string_view& rest) {
  const auto take = [&rest](std::string_view start) {
    if (!rest.starts_with(start)) return false;
    rest.remove_prefix(start.size());
    return true;
  };
  if (take("{seed}")) return {Kind::seed};
  if (take("{tile}")) return {Kind::tile};
  if (take("{frame}") || take("%d")) return {Kind::frame};
  constexpr std::size_t most_digits = 12;
  for (std::size_t digits = 1; rest.starts_with("%0") && digits <= most_digits; ++digits) {
    if (take(fmt::format("%0{}d", digits))) return {.kind = Kind::frame, .digits = digits};
  }
  const std::string_view hashes = rest.substr(0, rest.find_first_not_of('#'));
  if (hashes.size() > 1 && take(hashes)) return {.kind = Kind::frame, .digits = hashes.size()};
  Part letter{.letters = std::string(rest.substr(0, 1))};
  rest.remove_prefix(1);
  return letter;
}

NamePattern NamePattern::after(const std::string& start) && {
  parts_.insert(parts_.begin(), {.letters = start});
  return std::move(*this);
}

std::string NamePattern::name_for(int frame, int seed, std::optional<int> tile) const {
  std::string name;
  for (const Part& part : parts_) {
    if (part.kind == Kind::tile) {
      name += tile ? std::to_string(*tile) : "{tile}";
      continue;
    }
    name += part.kind == Kind::letters
                ? part.letters
                : fmt::format("{:0{}}", part.kind == Kind::frame ? frame : seed, part.digits);
  }
  return name;
}

}  // namespace ramify
