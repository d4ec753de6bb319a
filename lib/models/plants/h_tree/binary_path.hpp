// The way through an H-tree to a point, which the point's binary digits spell (González, "A
// tutorial and recipe for moving fractal trees", section 6).
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace ramify {

/// Which end of a bar: left, down or back; or right, up or front.
enum class End { low, high };

/// A number between -1 and 1, as a sign and the digits after its binary point.
struct BinaryFraction {
  bool is_negative = false;
  /// The last, if any, is a 1.
  std::vector<bool> digits{};
};

/// From text such as "-0.01111". Empty if that is no binary number strictly between -1 and 1.
std::optional<BinaryFraction> parse_binary(std::string_view text);

/// -1 and 1 count as the nearest numbers inside them.
BinaryFraction to_binary(float number);

/// The end to take at each level; the levels serve the point's coordinates in turn. It stops on
/// the point if a bar ends there, and otherwise closes in on it for all of `depth` levels.
std::vector<End> path_to(std::span<const BinaryFraction> point, int depth);

}  // namespace ramify
