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

std::string fault_in(std::string_view text) {
  ErrorList errors;
  parse_json(text, file_source(SourceKind::scene, "f"), errors);
  return errors.report();
}

std::pair<int, int> position(const Location& location) { return {location.line, location.column}; }

TEST_CASE("Keys and values keep their line and column under any line end") {
  const std::string end = GENERATE("\n", "\r\n", "\r");
  const JsonValue document = parsed("{" + end + R"(  "a": [1,)" + end + "   true]}");
  const JsonMember& a = document.members.at(0);
  CHECK(position(a.key_location) == std::pair(2, 3));
  CHECK(position(a.value.location) == std::pair(2, 8));
  CHECK(position(a.value.items.at(1).location) == std::pair(3, 4));
}

TEST_CASE("Columns count characters, and not a byte-order mark") {
  const JsonValue document = parsed("\xef\xbb\xbf[\"\u00e9\u685c\", 5]");
  CHECK(position(document.items.at(1).location) == std::pair(1, 8));
}

TEST_CASE("Comments and trailing commas are passed over") {
  const JsonValue document = parsed("// a \"note\n{/* } */ \"a\": [1/**/, 2, /* , */],// x\r}//");
  REQUIRE(document.members.size() == 1);
  CHECK(document.members[0].value.items.size() == 2);
  CHECK(position(document.members[0].key_location) == std::pair(2, 10));
}

TEST_CASE("What looks like a comment or a trailing comma in a string is kept") {
  CHECK(parsed(R"(["a//b /* \" ,]"])").items.at(0).text == "a//b /* \" ,]");
}

TEST_CASE("A syntax error points at its token and names the likely cause") {
  CHECK(fault_in("{\"a\": 1\n \"b\": 2}") ==
        R"(f:2:2: expected "," or "}", found "b"; is a comma missing?)");
  CHECK(fault_in(R"({"a" 1})") == R"(f:1:6: expected ":", found "1")");
  CHECK(fault_in(R"({a: 1})") == R"(f:1:2: expected a key in double quotes, found "a")");
  CHECK(fault_in(R"({"a": oak})") ==
        R"(f:1:7: expected a value, found "oak"; text goes in double quotes)");
  CHECK(fault_in("[1, 2}") == R"(f:1:6: expected "," or "]", found "}")");
  CHECK(fault_in("[,]") == R"(f:1:2: expected a value, found ",")");
  CHECK(fault_in("{} {}") == R"(f:1:4: expected the end of the file, found "{")");
  CHECK(fault_in("{\"a\": [1]\n") == R"(f:1:10: expected "," or "}", found the end of the file)");
  CHECK(fault_in("[\"oak\n]") == "f:1:2: this string is not closed on its line");
  CHECK(fault_in("[1 /* 2]") == "f:1:4: this comment is never closed");
  CHECK(fault_in("[1e999]") == "f:1:2: this number is too large");
  CHECK_THAT(fault_in(R"({"a": 0,5})"), EndsWith("write decimals with a point, not a comma"));
  CHECK_THAT(fault_in("[.5]"), EndsWith("numbers are written like 12, -0.5 or 1e-3"));
  CHECK_THAT(fault_in("{\u201ca\u201d: 1}"), EndsWith("use straight double quotes"));
  CHECK_THAT(fault_in(R"(["c:\oak"])"), EndsWith("write a backslash twice"));
  CHECK_THAT(fault_in("[\"caf\xe9\"]"), EndsWith("save the file as UTF-8"));
}

TEST_CASE("A duplicate key is reported with its path and the line of the first") {
  CHECK(fault_in("{\"list\": [{\"a\": 1,\n\"a\": 2, \"name\": \"oak\"}]}") ==
        "f:2:1: list.oak.a: duplicate key; the first is on line 1");
}

TEST_CASE("A file that holds no JSON text says what it holds") {
  CHECK(fault_in("") == "f:1:1: this file is empty");
  CHECK(fault_in(" // nothing\n") == "f:1:1: this file is empty");
  CHECK(fault_in({"\x89PNG\r\n\x1a\n\0\0", 10}) == "f:1:1: this is an image, not JSON text");
  CHECK(fault_in({"\x7f\x01\0\0", 4}) == "f:1:1: this is binary data, not JSON text");
}

TEST_CASE("Size, depth and the number of values are limited") {
  CHECK(fault_in(std::string(64, '[') + std::string(64, ']')).empty());
  CHECK(fault_in(std::string(100'000, '[')) == "f:1:65: nested more than 64 deep");
  CHECK_THAT(fault_in(std::string(max_text_bytes + 1, ' ')), EndsWith("the limit of 4 MiB"));
  std::string zeros = "[";
  for (std::size_t i = 0; i < max_json_values; ++i) zeros += "0,";
  CHECK_THAT(fault_in(zeros + "]"), EndsWith("more than 500000 values"));
}

TEST_CASE("Any one cut or changed byte gives a document or a located fault") {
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
