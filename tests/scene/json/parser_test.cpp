// Tests the JSON parser: locations, accepted extensions, syntax error messages and limits.
#include "scene/json/parser.hpp"

#include <string>

#include "scene/json/text_file.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

JsonValue parsed(std::string_view text) {
  ErrorList errors;
  std::optional<JsonValue> document = parse_json(text, file_source(SourceKind::scene, "f"), errors);
  errors.throw_if_any();
  return document.value();
}

std::string errors_in(std::string_view text) {
  ErrorList errors;
  parse_json(text, file_source(SourceKind::scene, "f"), errors);
  return errors.report();
}

std::pair<int, int> position(const Location& location) { return {location.line, location.column}; }

TEST_CASE("keys and values keep their line and column under any line end") {
  const std::string end = GENERATE("\n", "\r\n", "\r");
  const JsonValue document = parsed("{" + end + R"(  "a": [1,)" + end + "   true]}");
  const JsonMember& a = document.members.at(0);
  CHECK(position(a.key_location) == std::pair(2, 3));
  CHECK(position(a.value.location) == std::pair(2, 8));
  CHECK(position(a.value.items.at(1).location) == std::pair(3, 4));
}

TEST_CASE("columns count characters, and not a byte-order mark") {
  const JsonValue document = parsed("\xef\xbb\xbf[\"\u00e9\u685c\", 5]");
  CHECK(position(document.items.at(1).location) == std::pair(1, 8));
}

TEST_CASE("comments and trailing commas are ignored") {
  const JsonValue document = parsed("// a \"note\n{/* } */ \"a\": [1/**/, 2, /* , */],// x\r}//");
  REQUIRE(document.members.size() == 1);
  CHECK(document.members[0].value.items.size() == 2);
  CHECK(position(document.members[0].key_location) == std::pair(2, 10));
}

TEST_CASE("what looks like a comment or a trailing comma in a string is kept") {
  CHECK(parsed(R"(["a//b /* \" ,]"])").items.at(0).text == "a//b /* \" ,]");
}

TEST_CASE("a syntax error points at its token and names the likely cause") {
  CHECK(errors_in("{\"a\": 1\n \"b\": 2}") ==
        R"(f:2:2: expected "," or "}", found "b"; is a comma missing?)");
  CHECK(errors_in(R"({"a" 1})") == R"(f:1:6: expected ":", found "1")");
  CHECK(errors_in(R"({a: 1})") == R"(f:1:2: expected a key in double quotes, found "a")");
  CHECK(errors_in(R"({"a": oak})") ==
        R"(f:1:7: expected a value, found "oak"; text goes in double quotes)");
  CHECK(errors_in("[1, 2}") == R"(f:1:6: expected "," or "]", found "}")");
  CHECK(errors_in("[,]") == R"(f:1:2: expected a value, found ",")");
  CHECK(errors_in("{} {}") == R"(f:1:4: expected the end of the file, found "{")");
  CHECK(errors_in("{\"a\": [1]\n") == R"(f:1:10: expected "," or "}", found the end of the file)");
  CHECK(errors_in("[\"oak\n]") == "f:1:2: this string is not closed on its line");
  CHECK(errors_in("[1 /* 2]") == "f:1:4: this comment is never closed");
  CHECK(errors_in("[1e999]") == "f:1:2: this number is too large");
  CHECK_THAT(errors_in(R"({"a": 0,5})"), EndsWith("write decimals with a point, not a comma"));
  CHECK_THAT(errors_in("[.5]"), EndsWith("numbers are written like 12, -0.5 or 1e-3"));
  CHECK_THAT(errors_in("{\u201ca\u201d: 1}"), EndsWith("use straight double quotes"));
  CHECK_THAT(errors_in(R"(["c:\oak"])"), EndsWith("write a backslash twice"));
  CHECK_THAT(errors_in("[\"caf\xe9\"]"), EndsWith("save the file as UTF-8"));
}

TEST_CASE("a duplicate key is reported with its path and the line of the first") {
  CHECK(errors_in("{\"list\": [{\"a\": 1,\n\"a\": 2, \"name\": \"oak\"}]}") ==
        "f:2:1: list.oak.a: duplicate key; the first is on line 1");
}

TEST_CASE("the error for a file without JSON text says what the file holds") {
  CHECK(errors_in("") == "f:1:1: this file is empty");
  CHECK(errors_in(" // nothing\n") == "f:1:1: this file is empty");
  CHECK(errors_in({"\x89PNG\r\n\x1a\n\0\0", 10}) == "f:1:1: this is an image, not JSON text");
  CHECK(errors_in({"\x7f\x01\0\0", 4}) == "f:1:1: this is binary data, not JSON text");
}

TEST_CASE("size, depth and the number of values are limited") {
  CHECK(errors_in(std::string(64, '[') + std::string(64, ']')).empty());
  CHECK(errors_in(std::string(100'000, '[')) == "f:1:65: nested more than 64 deep");
  CHECK_THAT(errors_in(std::string(max_text_bytes + 1, ' ')), EndsWith("the limit of 4 MiB"));
  std::string zeros = "[";
  for (std::size_t i = 0; i < max_json_values; ++i) zeros += "0,";
  CHECK_THAT(errors_in(zeros + "]"), EndsWith("more than 500000 values"));
}

TEST_CASE("truncating the text or changing any one byte gives a document or a located error") {
  const std::string text = R"({"a": [1.5e3, -2, true, null,], /* c */ "b\n": {"c": "d"}} // e)";
  int silent_failures = 0;
  const auto attempt = [&](const std::string& damaged) {
    ErrorList errors;
    const bool parses =
        parse_json(damaged, file_source(SourceKind::scene, "f"), errors).has_value();
    if (!parses && !errors.report().starts_with("f:")) ++silent_failures;
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    attempt(text.substr(0, at));
    attempt(text.substr(at));
    for (const char byte : std::string_view("{}[],:\"\\/*\n\r 0-e\x01\xef\xff")) {
      attempt(std::string(text).replace(at, 1, 1, byte));
    }
  }
  CHECK(silent_failures == 0);
}

}  // namespace
}  // namespace ramify
