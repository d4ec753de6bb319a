// Tests parsing lists of frames such as 1-10x3.
#include "scene/animation/number_range.hpp"

#include "models/common/clock.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

std::vector<int> frames_in(const char* text) { return parse_number_range(text, any_frame); }

TEST_CASE("ranges are read as render farms write them") {
  using Frames = std::vector<int>;
  CHECK(frames_in("7") == Frames{7});
  CHECK(frames_in("1-4") == Frames{1, 2, 3, 4});
  CHECK(frames_in("1-10x4") == Frames{1, 5, 9});
  CHECK(frames_in("1-7y3") == Frames{2, 3, 5, 6});
  CHECK(frames_in("10-8x-1") == Frames{10, 9, 8});
  CHECK(frames_in("10-8") == Frames{10, 9, 8});
  CHECK(frames_in("-3--1") == Frames{-3, -2, -1});
  CHECK(frames_in("0009-0010") == Frames{9, 10});
  CHECK(frames_in("5, 1-2,5,2") == Frames{5, 1, 2});
}

TEST_CASE("the error for an invalid range says what is wrong with it") {
  const auto [text, words] = GENERATE(table<const char*, const char*>({
      {"", "is not a number"},
      {"1,,2", "is not a number"},
      {"1-", "is not a number"},
      {"1.5", "has a fraction"},
      {"1-2x0.5", "has a fraction"},
      {"1-10:2", "write x for a step"},
      {"1-10x0", "step of 0"},
      {"1-10x-1", "away from its end"},
      {"1-10y1", "leaves out every number"},
      {"1-99999999999999999999", "must keep to numbers"},
      {"1-9000000", "past the limit"},
  }));
  CHECK_THROWS_WITH(frames_in(text), ContainsSubstring(words));
}

}  // namespace
}  // namespace ramify
