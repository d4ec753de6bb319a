// An arithmetic formula, compiled once and evaluated many times, to the same bits on every machine.
//
// From loosest to tightest:  ?:   | ||   & &&   = == != < <= > >=   + -   * / % mod   - !   ^
// Truth is 1 or 0, a remainder has the sign of its divisor, and angles are in degrees.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "models/common/text_cursor.hpp"

namespace ramify {

using NamedNumbers = std::map<std::string, double, std::less<>>;

class Expression {
 public:
  /// Always 0.
  Expression() = default;
  /// All of `text`. Throws SyntaxError.
  Expression(std::string_view text, std::span<const std::string> variables);
  /// As much as makes a formula, leaving the cursor after it. An arrow, ->, ends it.
  Expression(TextCursor& cursor, std::span<const std::string> variables,
             const NamedNumbers& constants);

  /// `values` are those of the variables, in their order. As in any floating-point arithmetic, the
  /// result may be infinite or NaN.
  [[nodiscard]] double operator()(std::span<const double> values) const;

  /// How much work an evaluation is.
  [[nodiscard]] int size() const { return static_cast<int>(steps_.size()); }

 private:
  class Compiler;

  /// One step of a stack machine. It replaces `operands` values by a function of them, or without
  /// a function pushes a variable, or without that a number.
  struct Step {
    double (*function)(const double* operands) = nullptr;
    int operands = 0;
    int variable = -1;
    double number = 0;
  };

  std::vector<Step> steps_;
};

}  // namespace ramify
