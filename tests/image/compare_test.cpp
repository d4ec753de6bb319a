// Tests image comparison, its tolerances and the difference picture.
#include "image/compare.hpp"

#include <cstring>
#include <limits>

#include "image/test_images.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

using Rgba8 = std::array<int, 4>;

Image grey(int width, int height, bool has_alpha = false) {
  return solid_image(width, height, SampleType::uint8, has_alpha, from_srgb8(100, 100, 100));
}

Image grey_with_two_flaws() {
  Image image = grey(5, 4);
  store_run(image, 3, 1, 1, [](int, int) { return from_srgb8(100, 101, 100); });
  store_run(image, 0, 2, 1, [](int, int) { return from_srgb8(100, 100, 93); });
  return image;
}

TEST_CASE("a comparison counts every differing pixel, however slight") {
  CHECK(compare(grey(5, 4), grey(5, 4)).passes);
  const Comparison result = compare(grey(5, 4), grey_with_two_flaws());
  CHECK_FALSE(result.passes);
  CHECK(result.differing_pixels == 2);
  CHECK_THAT(result.worst_error, WithinAbs(7.0 / 255, 1e-6));
  CHECK_THAT(result.rms_error, WithinAbs(std::sqrt((1 + 49) / 60.0) / 255, 1e-7));
  CHECK(result.summary ==
        "2 of 20 pixels differ, the first at (3, 1); worst error 7/255, RMS 0.913/255");
}

TEST_CASE("each tolerance passes up to its limit and no further") {
  const auto passes = [](const Tolerance& tolerance) {
    return compare(grey(5, 4), grey_with_two_flaws(), tolerance).passes;
  };
  CHECK(passes({.error = 7.0 / 255}));
  CHECK_FALSE(passes({.error = 6.9 / 255}));
  CHECK(passes({.pixels = 2}));
  CHECK_FALSE(passes({.pixels = 1}));
  CHECK(passes({.error = 1.0 / 255, .pixels = 1}));
  CHECK(passes({.fraction_of_pixels = 0.1}));
  CHECK_FALSE(passes({.fraction_of_pixels = 0.09}));
  CHECK(passes({.pixels = 2, .rms_error = 0.92 / 255}));
  CHECK_FALSE(passes({.pixels = 2, .rms_error = 0.9 / 255}));
}

TEST_CASE("a different size never passes, and different channels fail a strict comparison") {
  CHECK_FALSE(compare(grey(5, 4), grey(5, 3), {.error = 1}).passes);
  CHECK(compare(grey(5, 4), grey(5, 4, true)).passes);
  CHECK(compare(grey(5, 4), grey(5, 4, true), {.is_strict = true}).summary ==
        "expected 5x4 8-bit RGB, found 5x4 8-bit RGBA");
}

TEST_CASE("a change in alpha alone is a difference") {
  Image faded = grey(5, 4, true);
  faded.bytes()[3] = std::byte{254};
  CHECK(compare(grey(5, 4, true), faded).differing_pixels == 1);
}

TEST_CASE("a lone NaN fails under any tolerance, in a colour or a pass, and against itself") {
  const auto black = [] {
    Image image = solid_image(2, 2, SampleType::float32, false, {0, 0, 0, 1});
    image.add_pass("Z");
    std::ranges::fill(image.passes.at("Z"), 1.0F);
    return image;
  };
  Image corrupted = black();
  const float not_a_number = std::numeric_limits<float>::quiet_NaN();
  void* address = GENERATE(true, false) ? corrupted.bytes().data()
                                        : static_cast<void*>(&corrupted.passes.at("Z")[3]);
  std::memcpy(address, &not_a_number, sizeof not_a_number);
  const Comparison result = compare(black(), corrupted, {.error = 1e9, .pixels = 4});
  CHECK(result.nan_pixels == 1);
  CHECK_FALSE(result.passes);
  CHECK_FALSE(compare(corrupted, corrupted).passes);
}

TEST_CASE("the difference picture marks just the differing pixels, the worse in deeper red") {
  const Image picture = difference_picture(grey(5, 4), grey_with_two_flaws());
  for (int y = 0; y < 4; ++y) {
    for (int x = 0; x < 5; ++x) {
      const bool flawed = (x == 3 && y == 1) || (x == 0 && y == 2);
      CHECK((rgba8_at(picture, x, y)[2] == 0) == flawed);
    }
  }
  CHECK(rgba8_at(picture, 0, 2)[1] < rgba8_at(picture, 3, 1)[1]);
}

TEST_CASE("the difference picture marks pixels that only one image has") {
  const Image picture = difference_picture(grey(5, 4), grey(5, 6));
  REQUIRE(picture.height() == 6);
  CHECK(rgba8_at(picture, 2, 5) == Rgba8{255, 0, 255, 255});
}

}  // namespace
}  // namespace ramify
