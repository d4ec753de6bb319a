// Tests the sRGB conversions and luminance.
#include "core/color.hpp"

#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("the sRGB curve passes through the values of its formula") {
  CHECK(srgb_to_linear(0) == 0);
  CHECK_THAT(srgb_to_linear(0.02F), WithinRel(0.02 / 12.92, 1e-6));
  CHECK_THAT(srgb_to_linear(0.5F), WithinRel(std::pow(0.555 / 1.055, 2.4), 1e-6));
  CHECK_THAT(srgb_to_linear(1), WithinRel(1.0, 1e-6));
}

TEST_CASE("encoding undoes decoding for every 8-bit value") {
  for (int value = 0; value < 256; ++value) {
    CHECK_THAT(255 * linear_to_srgb(srgb_to_linear(to_float(value) / 255)), WithinAbs(value, 1e-3));
  }
}

TEST_CASE("a hexadecimal literal is read as red, green, blue") {
  const Color orange = srgb(0xff8000);
  CHECK_THAT(orange.r, WithinAbs(1, 1e-6));
  CHECK_THAT(orange.g, WithinAbs(std::pow((128.0 / 255 + 0.055) / 1.055, 2.4), 1e-6));
  CHECK(orange.b == 0);
}

TEST_CASE("a grey's luminance is its level, and green counts most") {
  CHECK_THAT(luminance(Color(0.3F)), WithinAbs(0.3, 1e-6));
  CHECK(luminance({0, 1, 0}) > luminance({1, 0, 1}));
}

}  // namespace
}  // namespace ramify
