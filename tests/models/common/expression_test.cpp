// Tests the parsing and evaluation of formulas, and their error messages.
#include "models/common/expression.hpp"

#include <array>
#include <cmath>

#include "support/catch.hpp"

namespace ramify {
namespace {

/// Evaluates a formula with x = 3 and y = -2.
double value_of(const std::string& text) {
  return Expression(text, std::array<std::string, 2>{"x", "y"})(std::array{3.0, -2.0});
}

TEST_CASE("operators have the precedence and associativity of ordinary arithmetic") {
  CHECK(value_of("1 + 2 * x") == 7);
  CHECK(value_of("(1 + 2) * x") == 9);
  CHECK(value_of("10 - 4 - x") == 3);
  CHECK(value_of("24 / 4 / x") == 2);
  CHECK(value_of("2 ^ x ^ 2") == 512);
  CHECK(value_of("-x ^ 2") == -9);
  CHECK(value_of("2 ^ y") == 0.25);
  CHECK(value_of("1 | 0 & 0") == 1);
  CHECK(value_of("x = 3 & !(y >= 0) & x != y") == 1);
  CHECK(value_of("x < 0 ? 1 : y < 0 ? 2 : 3") == 2);
}

TEST_CASE("a remainder has the sign of its divisor") {
  CHECK(value_of("y % x") == 1);
  CHECK(value_of("x mod y") == -1);
}

TEST_CASE("functions agree with the C library, and take angles in degrees") {
  CHECK(value_of("cos(90)") == 0);
  CHECK(value_of("sin(30°)") == Approx(0.5));
  CHECK(value_of("atan(1)") == Approx(45));
  CHECK(value_of("exp(y) + log(x) + x ^ .5") == Approx(std::exp(-2) + std::log(3) + std::sqrt(3)));
  CHECK(value_of("max(y, 1, x) + min(x, y) + xor(5, x)") == 3 - 2 + 6);
}

TEST_CASE("typeset operators mean the same as their ASCII forms") {
  CHECK(value_of("2 × x − y ∗ x ∧ 2") == 24);
  CHECK(value_of("y ≤ x & x ≠ y") == 1);
}

TEST_CASE("the error for an invalid expression gives its column, counted in characters") {
  CHECK_THROWS_WITH(value_of("x − z"), R"(column 5: unknown name "z"; expected one of x, y)");
  CHECK_THROWS_WITH(value_of("(x + 1"), R"x(column 7: expected ")", found the end)x");
  CHECK_THROWS_WITH(value_of("x y"), StartsWith("column 3: expected an operator"));
  CHECK_THROWS_WITH(value_of("sine(x)"), StartsWith("column 1: unknown function"));
  CHECK_THROWS_WITH(value_of("1e999"), EndsWith("out of range"));
  CHECK_THROWS_WITH(value_of(std::string(100'000, '(')), EndsWith("nested too deeply"));
}

}  // namespace
}  // namespace ramify
