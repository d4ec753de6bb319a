#include "models/common/expression.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

/// Limits on the compiler's recursion and on the evaluator's stack, so that no formula overflows
/// them.
constexpr int max_nesting = 40;
constexpr int max_stack = 64;

using Operands = const double*;
using Function = double (*)(Operands);

double truth(bool holds) { return holds ? 1 : 0; }

/// Returns the remainder of x[0] / x[1], with the sign of the divisor.
double floored_remainder(Operands x) {
  const double rest = std::fmod(x[0], x[1]);
  return rest != 0 && (rest < 0) != (x[1] < 0) ? rest + x[1] : rest;
}

/// Returns `x` rounded down to an integer for the bitwise functions, or 0 if it is beyond the range
/// in which a double holds every integer.
std::int64_t bits(double x) {
  return std::abs(x) <= 0x1p53 ? static_cast<std::int64_t>(std::floor(x)) : 0;
}

struct Operator {
  std::u32string_view token;
  int precedence;
  Function function;
};

/// The binary operators. The first match wins, so "<=" must be listed before "<".
constexpr std::array<Operator, 20> operators{{
    {U"||", 1, [](Operands x) { return truth(x[0] != 0 || x[1] != 0); }},
    {U"|", 1, [](Operands x) { return truth(x[0] != 0 || x[1] != 0); }},
    {U"&&", 2, [](Operands x) { return truth(x[0] != 0 && x[1] != 0); }},
    {U"&", 2, [](Operands x) { return truth(x[0] != 0 && x[1] != 0); }},
    {U"==", 3, [](Operands x) { return truth(x[0] == x[1]); }},
    {U"=", 3, [](Operands x) { return truth(x[0] == x[1]); }},
    {U"!=", 3, [](Operands x) { return truth(x[0] != x[1]); }},
    {U"≠", 3, [](Operands x) { return truth(x[0] != x[1]); }},
    {U"<=", 3, [](Operands x) { return truth(x[0] <= x[1]); }},
    {U"≤", 3, [](Operands x) { return truth(x[0] <= x[1]); }},
    {U">=", 3, [](Operands x) { return truth(x[0] >= x[1]); }},
    {U"≥", 3, [](Operands x) { return truth(x[0] >= x[1]); }},
    {U"<", 3, [](Operands x) { return truth(x[0] < x[1]); }},
    {U">", 3, [](Operands x) { return truth(x[0] > x[1]); }},
    {U"+", 4, [](Operands x) { return x[0] + x[1]; }},
    {U"-", 4, [](Operands x) { return x[0] - x[1]; }},
    {U"*", 5, [](Operands x) { return x[0] * x[1]; }},
    {U"/", 5, [](Operands x) { return x[0] / x[1]; }},
    {U"%", 5, floored_remainder},
    {U"mod", 5, floored_remainder},
}};

struct NamedFunction {
  std::string_view name;
  int operands;
  Function function;
  /// True if the function accepts extra operands, which are folded into the result one at a time.
  bool folds = false;
};

constexpr std::array<NamedFunction, 20> functions{{
    {"abs", 1, [](Operands x) { return std::abs(x[0]); }},
    {"sign", 1, [](Operands x) { return truth(x[0] > 0) - truth(x[0] < 0); }},
    {"floor", 1, [](Operands x) { return std::floor(x[0]); }},
    {"ceil", 1, [](Operands x) { return std::ceil(x[0]); }},
    {"round", 1, [](Operands x) { return std::round(x[0]); }},
    {"trunc", 1, [](Operands x) { return std::trunc(x[0]); }},
    {"sqrt", 1, [](Operands x) { return std::sqrt(x[0]); }},
    {"sin", 1, [](Operands x) { return precise::at_angle(x[0]).y; }},
    {"cos", 1, [](Operands x) { return precise::at_angle(x[0]).x; }},
    {"tan", 1, [](Operands x) { return precise::at_angle(x[0]).y / precise::at_angle(x[0]).x; }},
    {"atan", 1, [](Operands x) { return precise::angle_of(1, x[0]); }},
    {"exp", 1, [](Operands x) { return precise::exp(x[0]); }},
    {"log", 1, [](Operands x) { return precise::log(x[0]); }},
    {"pow", 2, [](Operands x) { return precise::pow(x[0], x[1]); }},
    {"mod", 2, floored_remainder},
    {"min", 2, [](Operands x) { return std::min(x[0], x[1]); }, true},
    {"max", 2, [](Operands x) { return std::max(x[0], x[1]); }, true},
    {"and", 2, [](Operands x) { return static_cast<double>(bits(x[0]) & bits(x[1])); }, true},
    {"or", 2, [](Operands x) { return static_cast<double>(bits(x[0]) | bits(x[1])); }, true},
    {"xor", 2, [](Operands x) { return static_cast<double>(bits(x[0]) ^ bits(x[1])); }, true},
}};

}  // namespace

/// A recursive-descent parser that emits stack instructions. It handles binary operators by
/// precedence climbing.
class Expression::Compiler {
 public:
  Compiler(TextCursor& cursor, std::span<const std::string> variables,
           const NamedNumbers& constants)
      : cursor_(cursor), variables_(variables), constants_(constants) {}

  std::vector<Step> compile() && {
    choice();
    return std::move(steps_);
  }

 private:
  void emit(const Step& step) {
    height_ += 1 - step.operands;
    if (height_ > max_stack) cursor_.fail("this is nested too deeply");
    steps_.push_back(step);
  }

  /// Calls the parsing function `part`, and fails if the recursion is too deep.
  void nested(void (Compiler::*part)()) {
    if (++nesting_ > max_nesting) cursor_.fail("this is nested too deeply");
    (this->*part)();
    --nesting_;
  }

  /// Parses a whole expression: a binary expression, optionally followed by `? a : b`.
  void choice() {
    binary(1);
    if (!cursor_.take(U"?")) return;
    nested(&Compiler::choice);
    cursor_.expect(U":");
    nested(&Compiler::choice);
    emit({[](Operands x) { return x[0] != 0 ? x[1] : x[2]; }, 3});
  }

  void binary(int min_precedence) {
    unary();
    while (!cursor_.sees(U"->")) {
      const auto* found = std::ranges::find_if(
          operators, [this](const Operator& each) { return cursor_.sees(each.token); });
      if (found == operators.end() || found->precedence < min_precedence) return;
      cursor_.advance(found->token.size());
      binary(found->precedence + 1);
      emit({found->function, 2});
    }
  }

  void unary() {
    if (!cursor_.sees(U"->") && cursor_.take(U"-")) {
      nested(&Compiler::unary);
      emit({[](Operands x) { return -x[0]; }, 1});
    } else if (cursor_.take(U"!")) {
      nested(&Compiler::unary);
      emit({[](Operands x) { return truth(x[0] == 0); }, 1});
    } else if (cursor_.take(U"+")) {
      nested(&Compiler::unary);
    } else {
      primary();
      if (!cursor_.take(U"^")) return;
      nested(&Compiler::unary);
      emit({[](Operands x) { return precise::pow(x[0], x[1]); }, 2});
    }
  }

  void primary() {
    if (const std::optional<double> number = cursor_.take_number()) {
      emit({.number = *number});
    } else if (cursor_.take(U"(")) {
      nested(&Compiler::choice);
      cursor_.expect(U")");
    } else {
      named();
    }
    cursor_.take(U"°");
  }

  /// Parses a variable, a constant or a function call.
  void named() {
    TextCursor start = cursor_;
    const std::string name = cursor_.take_name();
    if (name.empty()) cursor_.fail_expecting(R"(a number, a name or "(")");
    const auto variable = std::ranges::find(variables_, name);
    const auto* function = std::ranges::find(functions, name, &NamedFunction::name);
    if (variable != variables_.end()) {
      emit({.variable = static_cast<int>(variable - variables_.begin())});
    } else if (const auto constant = constants_.find(name); constant != constants_.end()) {
      emit({.number = constant->second});
    } else if (function != functions.end()) {
      call(*function);
    } else {
      start.fail(unknown(name));
    }
  }

  void call(const NamedFunction& function) {
    cursor_.expect(U"(");
    for (int index = 0; index < function.operands; ++index) {
      if (index > 0) cursor_.expect(U",");
      nested(&Compiler::choice);
    }
    emit({function.function, function.operands});
    while (function.folds && cursor_.take(U",")) {
      nested(&Compiler::choice);
      emit({function.function, 2});
    }
    cursor_.expect(U")");
  }

  /// Returns the error message for an unknown name, with the valid names if there are few enough.
  std::string unknown(const std::string& name) {
    constexpr std::size_t max_listed = 24;
    const bool is_call = cursor_.sees(U"(");
    std::vector<std::string_view> known;
    if (is_call) {
      for (const NamedFunction& function : functions) known.push_back(function.name);
    } else {
      known.assign(variables_.begin(), variables_.end());
      for (const auto& constant : constants_) known.emplace_back(constant.first);
    }
    std::string message = fmt::format(R"(unknown {} "{}")", is_call ? "function" : "name", name);
    if (known.empty() || known.size() > max_listed) return message;
    return fmt::format("{}; expected one of {}", message, fmt::join(known, ", "));
  }

  TextCursor& cursor_;
  std::span<const std::string> variables_;
  const NamedNumbers& constants_;
  std::vector<Step> steps_;
  /// The height of the evaluator's stack after the instructions emitted so far.
  int height_ = 0;
  int nesting_ = 0;
};

Expression::Expression(std::string_view text, std::span<const std::string> variables) {
  const std::u32string line = TextCursor::decode(text);
  TextCursor cursor(line);
  steps_ = Compiler(cursor, variables, {}).compile();
  if (!cursor.at_end()) cursor.fail_expecting("an operator or the end");
}

Expression::Expression(TextCursor& cursor, std::span<const std::string> variables,
                       const NamedNumbers& constants)
    : steps_(Compiler(cursor, variables, constants).compile()) {}

double Expression::operator()(std::span<const double> values) const {
  std::array<double, max_stack> stack;
  stack[0] = 0;
  double* top = stack.data();
  for (const Step& step : steps_) {
    top -= step.operands;
    if (step.function != nullptr) {
      *top = step.function(top);
    } else {
      *top = step.variable >= 0 ? values[step.variable] : step.number;
    }
    ++top;
  }
  return stack[0];
}

}  // namespace ramify
