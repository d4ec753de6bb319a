// An arithmetic formula from a scene file, such as an L-system's condition or a rug's function. It
// is compiled once and evaluated many times, with bit-identical results on every machine.
//
// The operators, from the lowest precedence to the highest:
//   ?:    | ||    & &&    = == != < <= > >=    + -    * / % mod    unary - !    ^
// A comparison gives 1 or 0, a remainder has the sign of its divisor, and angles are in degrees.
// The functions (sin, min, floor and so on) are listed in expression.cpp.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "models/common/text_cursor.hpp"

namespace ramify {

/// Named constants that a formula may refer to.
using NamedNumbers = std::map<std::string, double, std::less<>>;

/// A compiled formula. Each constructor takes the names of the variables that the formula may use,
/// and throws SyntaxError if the text is not valid.
class Expression {
 public:
  /// Makes a formula that always evaluates to 0.
  Expression() = default;
  /// Compiles the whole of `text`.
  Expression(std::string_view text, std::span<const std::string> variables);
  /// Compiles the longest formula that starts at the cursor, and leaves the cursor after it. An
  /// arrow, ->, ends the formula instead of being read as a minus sign.
  Expression(TextCursor& cursor, std::span<const std::string> variables,
             const NamedNumbers& constants);

  /// Evaluates the formula. `values` holds the variables' values, in the order in which they were
  /// named to the constructor. The result may be infinite or NaN.
  [[nodiscard]] double operator()(std::span<const double> values) const;

  /// Returns the number of instructions, which measures the cost of one evaluation.
  [[nodiscard]] int size() const { return static_cast<int>(steps_.size()); }

 private:
  class Compiler;

  /// One instruction of a stack machine. If `function` is set, it pops `operands` values and pushes
  /// the function's result. Otherwise it pushes the variable whose index is `variable`, or pushes
  /// `number` if that is `no_variable`.
  struct Step {
    static constexpr int no_variable = -1;

    double (*function)(const double* operands) = nullptr;
    int operands = 0;
    int variable = no_variable;
    double number = 0;
  };

  std::vector<Step> steps_;
};

}  // namespace ramify
