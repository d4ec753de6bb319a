#include "models/plants/h_tree/binary_path.hpp"

#include <algorithm>
#include <cmath>

namespace ramify {
namespace {

/// Returns move number `move` along one axis. The first move follows the coordinate's sign. After
/// that, a digit 1 moves in that same direction and a 0 in the opposite one.
BarEnd move_of(const BinaryFraction& coordinate, std::size_t move) {
  const bool goes_out =
      move == 0 || (move <= coordinate.digits.size() && coordinate.digits[move - 1]);
  return goes_out != coordinate.is_negative ? BarEnd::high : BarEnd::low;
}

/// True if the path is exactly at `point` after this many levels. A coordinate is exact after as
/// many moves along its axis as it has digits, and at no other time.
bool arrives(std::span<const BinaryFraction> point, std::size_t levels) {
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    const std::size_t moves = (levels + point.size() - 1 - axis) / point.size();
    if (moves != point[axis].digits.size()) return false;
  }
  return true;
}

}  // namespace

std::optional<BinaryFraction> parse_binary(std::string_view text) {
  BinaryFraction number{.is_negative = text.starts_with('-')};
  if (number.is_negative || text.starts_with('+')) text.remove_prefix(1);
  if (text == "0") return BinaryFraction{};
  if (text.starts_with('0')) text.remove_prefix(1);
  if (text.size() < 2 || text.front() != '.') return std::nullopt;
  text.remove_prefix(1);
  if (text.find_first_not_of("01") != std::string_view::npos) return std::nullopt;
  if (text.find('1') == std::string_view::npos) return BinaryFraction{};
  for (const char digit : text.substr(0, text.rfind('1') + 1)) {
    number.digits.push_back(digit == '1');
  }
  return number;
}

BinaryFraction to_binary(float number) {
  constexpr double nearly_one = 1 - 0x1p-32;
  BinaryFraction result{.is_negative = number < 0};
  double rest = std::min<double>(std::abs(number), nearly_one);
  while (rest > 0) {
    rest *= 2;
    result.digits.push_back(rest >= 1);
    if (rest >= 1) rest -= 1;
  }
  return result;
}

std::vector<BarEnd> path_to(std::span<const BinaryFraction> point, int depth) {
  std::vector<BarEnd> path;
  while (std::ssize(path) < depth && !arrives(point, path.size())) {
    path.push_back(move_of(point[path.size() % point.size()], path.size() / point.size()));
  }
  return path;
}

}  // namespace ramify
