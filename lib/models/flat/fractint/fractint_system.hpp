// An L-system in Fractint's language, and the turtle that draws it.
#pragma once

#include <functional>
#include <glm/vec2.hpp>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "models/common/rewriting_limits.hpp"
#include "models/flat/drawing.hpp"

namespace ramify {

/// The word is never stored, so only the effort bounds its size.
inline constexpr GrowthLimits fractint_limits{{max_marks, "lines"}, {200'000'000, "symbols"}};
inline constexpr int max_fractint_angle = 36'000;
inline constexpr int max_fractint_rules = 2000;
/// The index of the colour that the turtle starts with.
inline constexpr int first_fractint_color = 15;

/// The turtle starts at the origin, heading along X with a step of 1.
struct TracedLine {
  glm::dvec2 from{};
  glm::dvec2 to{};
  /// From 0 to 255.
  int color = 0;
};

class FractintSystem {
 public:
  /// A turn is 360 / `angle` degrees. Each of `rules` must pass `is_rule`.
  FractintSystem(int angle, std::string_view axiom, std::span<const std::string> rules);

  /// One character, an equals sign, and what replaces the character.
  static bool is_rule(std::string_view text);

  [[nodiscard]] SizesByDepth sizes_by_depth(int depth) const;
  /// Visits the lines in order, but for those without a length and those too far away to measure.
  void trace(int depth, const std::function<void(const TracedLine&)>& visit) const;

 private:
  struct Command {
    /// Which symbol it is, for rewriting.
    int symbol = 0;
    /// In lower case.
    char letter = 0;
    double number = 0;
  };
  using Commands = std::vector<Command>;
  class Walker;

  int symbol_of(std::string_view character);
  Commands read(std::string_view text);

  /// The stepped headings.
  std::vector<glm::dvec2> directions_;
  std::map<std::string, int> symbols_;
  Commands axiom_;
  /// By symbol.
  std::vector<std::optional<Commands>> successors_;
};

}  // namespace ramify
