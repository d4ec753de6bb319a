// Tests how messages escape and shorten the user's text, and how they suggest words.
#include "scene/json/message_text.hpp"

#include <array>

#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("control characters and broken UTF-8 are escaped, and other text is not") {
  CHECK(printable("a\n\x1b[31m\x7f") == R"(a\n\x1b[31m\x7f)");
  CHECK(printable("\xc2\x9b \xe9 \xe6\xa1") == R"(\xc2\x9b \xe9 \xe6\xa1)");
  CHECK(printable("h\u00eatre \u685c") == "h\u00eatre \u685c");
}

TEST_CASE("long text is cut short in a message") {
  CHECK(excerpt(std::string(5000, 'a')) == std::string(100, 'a') + "...");
}

TEST_CASE("a word is suggested for a misspelling, a change of case or part of a name") {
  constexpr std::array<std::string_view, 3> keys{"branch_ratio", "branch_angle", "color"};
  CHECK(closest_word("branch_angel", keys) == "branch_angle");
  CHECK(closest_word("BranchRatio", keys) == "branch_ratio");
  CHECK(closest_word("colour", keys) == "color");
  CHECK(closest_word("angle", keys) == "branch_angle");
  CHECK_FALSE(closest_word("height", keys).has_value());
}

}  // namespace
}  // namespace ramify
