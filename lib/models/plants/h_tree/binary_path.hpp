// Finds the path through an H-tree (a bar with a shorter bar across each end, recursively) from its
// centre to a point, which HTree can highlight. The path is spelled out by the binary digits of the
// point's coordinates (González, "A tutorial and recipe for moving fractal trees", section 6).
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace ramify {

/// One end of a bar. `low` is toward the negative side of the bar's axis (left, down or back), and
/// `high` toward the positive side.
enum class BarEnd { low, high };

/// A number between -1 and 1, as a sign and the digits after its binary point.
struct BinaryFraction {
  bool is_negative = false;
  /// The most significant digit is first. There are no trailing zeros, so the number 0 has no
  /// digits.
  std::vector<bool> digits{};
};

/// Parses text such as "-0.01111". Returns nothing unless it is a binary number strictly between -1
/// and 1.
std::optional<BinaryFraction> parse_binary(std::string_view text);

/// Converts a number from -1 to 1. The two limits become the nearest 32-digit numbers inside them.
BinaryFraction to_binary(float number);

/// Returns the end to move to at each level of the tree. `point` has one coordinate per dimension,
/// and the levels cycle through the coordinates. The path stops early if a bar ends exactly at
/// the point; otherwise it approaches the point for all `depth` levels.
std::vector<BarEnd> path_to(std::span<const BinaryFraction> point, int depth);

}  // namespace ramify
