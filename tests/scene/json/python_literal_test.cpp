// Translating Python's literals into JSON.
#include "scene/json/python_literal.hpp"

#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("Python's constants, tuples and strings become JSON") {
  const auto [python, expected] = GENERATE(table<std::string, std::string>(
      {{"(1, (True, False), None,)", "[1, [true, false], null,]"},
       {R"py({'a': 'True (really)'})py", R"js({"a": "True (really)"})js"},
       {R"(('say "hi"', "it's"))", R"(["say \"hi\"", "it's"])"},
       {R"('it\'s \\ \x07\n')", R"("it's \\ \u0007\n")"},
       {R"(('\\', 1))", R"(["\\", 1])"}}));
  CHECK(json_of_python_literal(python) == expected);
}

TEST_CASE("text that is JSON already, or is no literal, has no translation") {
  const std::string text = GENERATE("[1, 2]", R"("True")", "Truest", "'open", "(1, 2", "", "'\\");
  CHECK_FALSE(json_of_python_literal(text).has_value());
}

}  // namespace
}  // namespace ramify
