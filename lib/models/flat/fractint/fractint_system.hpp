// The interpreter for L-systems in the language of the Fractint program. It expands the rules depth
// first and moves a 2D turtle (a pen with a position and a heading), reporting each line that is
// drawn. The Fractint model (fractint.hpp) converts those lines into a Drawing.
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

/// The budgets for a Fractint system; max_marks is in flat/drawing.hpp. The expanded string is
/// never stored, so its length is limited only by the time that it takes to trace.
inline constexpr RewritingLimits fractint_limits{{max_marks, "lines"}, {200'000'000, "symbols"}};
/// The maximum number of equally spaced headings, which Fractint calls the Angle.
inline constexpr int max_fractint_directions = 36'000;
inline constexpr int max_fractint_rules = 2000;
/// The colour number that the turtle starts with.
inline constexpr int first_fractint_color = 15;

/// A line that the turtle draws. The turtle starts at the origin, heading along +X with a step of
/// 1.
struct TracedLine {
  glm::dvec2 from{};
  glm::dvec2 to{};
  /// Fractint's colour number, from 0 to 255.
  int color = 0;
};

/// A parsed L-system: an axiom (the initial commands) and its rules. Case and spaces in the
/// commands are ignored.
class FractintSystem {
 public:
  /// The commands + and - turn by 360 / `direction_count` degrees. Each of `rules` must pass
  /// `is_rule`.
  FractintSystem(int direction_count, std::string_view axiom, std::span<const std::string> rules);

  /// True if `text` has the form of a rule: one character, an equals sign, and the commands that
  /// replace the character.
  static bool is_rule(std::string_view text);

  /// Returns the numbers of lines and symbols at each depth up to `depth`, without tracing them.
  [[nodiscard]] SizesByDepth sizes_by_depth(int depth) const;
  /// Calls `visit` on each line, in drawing order, after `depth` rewriting steps. It skips lines of
  /// zero length, and lines so far away that arithmetic on them would overflow.
  void trace(int depth, const std::function<void(const TracedLine&)>& visit) const;

 private:
  /// One character of the axiom or of a rule, with its argument.
  struct Command {
    /// The character's index into `successors_`.
    int symbol = 0;
    /// The character in lower case (only its first byte, if it is not ASCII).
    char letter = 0;
    /// The argument, for the commands that take one.
    double number = 0;
  };
  using Commands = std::vector<Command>;
  class Turtle;

  /// Returns the symbol index of a UTF-8 character, assigning one if the character has none yet.
  int symbol_of(std::string_view character);
  /// Parses text that is already in lower case and has no spaces.
  Commands read(std::string_view text);

  /// The unit vector of each heading that + and - can reach.
  std::vector<glm::dvec2> directions_;
  /// The symbol index of each character.
  std::map<std::string, int> symbols_;
  Commands axiom_;
  /// Indexed by symbol: the commands that replace it, or nothing if it has no rule.
  std::vector<std::optional<Commands>> successors_;
};

}  // namespace ramify
