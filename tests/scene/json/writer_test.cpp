// Tests that rewriting JSON text keeps the author's comments and layout.
#include "scene/json/writer.hpp"

#include "scene/json/parser.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

JsonValue document_in(std::string_view text) {
  ErrorList errors;
  const std::optional<JsonValue> document =
      parse_json(text, file_source(SourceKind::scene, "f"), errors);
  errors.throw_if_any();
  return *document;
}

std::string rewritten(std::string_view text, std::string_view wanted) {
  std::string result = rewritten_json(text, document_in(text), document_in(wanted));
  CHECK(json_equal(document_in(result), document_in(wanted)));
  return result;
}

TEST_CASE("a rewrite changes only the value that changed") {
  CHECK(rewritten("// top\n{ \"b\" :1.50, /* x */ \"a\":[1e3,2 , {}], } // end",
                  R"({"b": 1.5, "a": [1000, 7, {}]})") ==
        "// top\n{ \"b\" :1.50, /* x */ \"a\":[1e3,7 , {}], } // end");
}

TEST_CASE("an added key follows the layout of its neighbours") {
  const std::string wanted = R"({"a": 1, "b": {"c": 2}})";
  CHECK(rewritten(R"({ "a": 1 })", wanted) == R"({ "a": 1, "b": { "c": 2 } })");
  CHECK(rewritten("{\r\n\t\"a\": 1 // one\r\n}", wanted) ==
        "{\r\n\t\"a\": 1, // one\r\n\t\"b\": { \"c\": 2 }\r\n}");
  CHECK(rewritten("{\n    \"a\": 1,\n}", wanted) ==
        "{\n    \"a\": 1,\n    \"b\": { \"c\": 2 },\n}");
  CHECK(rewritten("{\r\"a\": 1 // one\r}", wanted).starts_with("{\r\"a\": 1, // one"));
}

TEST_CASE("a part that is removed takes only the comments above and beside it") {
  const std::string text =
      "[ // list\n  // one\n  1, // 1\n  // two\n  2, // 2\n  3 // 3\n  // end\n]";
  CHECK(rewritten(text, "[2, 3]") == "[ // list\n  // two\n  2, // 2\n  3 // 3\n  // end\n]");
  CHECK(rewritten(text, "[1, 3]") == "[ // list\n  // one\n  1, // 1\n  3 // 3\n  // end\n]");
  CHECK(rewritten(text, "[1, 2]") ==
        "[ // list\n  // one\n  1, // 1\n  // two\n  2 // 2\n  // end\n]");
  CHECK(comments_lost(text, rewritten(text, "[1, 3]")) ==
        std::vector<std::string_view>{"// two", "// 2"});
  CHECK(comments_lost(R"({"url": "http://a"})", "{}").empty());
}

TEST_CASE("a part that is inserted or removed leaves the spacing of its line") {
  CHECK(rewritten("[1, 2, 3]", "[2, 3]") == "[2, 3]");
  CHECK(rewritten("[1, 2]", "[0, 1, 5, 2]") == "[0, 1, 5, 2]");
  CHECK(rewritten(R"({ "a": 1, "b": 2 })", R"({"b": 2})") == R"({ "b": 2 })");
  CHECK(rewritten("[1, // one\n 2, 3]", "[1, 3]") == "[1, // one\n  3]");
  CHECK(rewritten("[1, // one\n 2]", "[1]") == "[1 // one\n ]");
}

TEST_CASE("comments stay with their items when one is removed and another added") {
  CHECK(rewritten("[\n{\"a\": 1}, // a\n{\"b\": 1} // b\n]", R"([{"b": 1}, {"c": 1}])") ==
        "[\n{\"b\": 1}, // b\n{ \"c\": 1 }\n]");
}

TEST_CASE("a container that outgrows its one line gets a line for each part") {
  const std::string word(60, 'x');
  CHECK(rewritten(R"({ "a": 1 })", R"({"a": 1, "b": [")" + word + "\"]}") ==
        "{\n  \"a\": 1,\n  \"b\": [\n    \"" + word + "\"\n  ]\n}");
}

TEST_CASE("special characters in keys and strings survive writing and parsing") {
  const JsonValue odd = document_in(R"({"\"\n": "\\ */ \u00e9 \u0001"})");
  CHECK(json_equal(document_in(json_text_of(odd)), odd));
}

}  // namespace
}  // namespace ramify
