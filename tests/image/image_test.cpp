// Tests how Image::store encodes, dithers and clamps pixels, and the pixel digest.
#include "image/image.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "core/color.hpp"
#include "core/random.hpp"
#include "core/simd/targets.hpp"
#include "image/test_images.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

using Rgba8 = std::array<int, 4>;

constexpr float not_a_number = std::numeric_limits<float>::quiet_NaN();

/// Returns mostly ordinary values, mixed with NaN, infinities and other edge cases.
Rgba hostile_pixel(int x, int y) {
  constexpr std::array<float, 8> oddities{not_a_number, infinity, -infinity,  -0.0F,
                                          1e-42F,       1e30F,    0.5F / 255, 0.0031308F};
  Rgba color{};
  for (int channel = 0; channel < 4; ++channel) {
    const RandomKey key = RandomKey(7).child(x).child(y).child(channel);
    color[channel] = key.index_below(8) == 0 ? oddities[key.child(0).index_below(8)]
                                             : key.child(1).between(-0.1F, 1.1F);
  }
  return color;
}

TEST_CASE("every 8-bit sRGB colour is stored unchanged, at every position in the dither") {
  const int alpha = GENERATE(255, 128, 1);
  int wrong = 0;
  for (int value = 0; value < 256; ++value) {
    const Rgba8 expected{value, 255 - value, (value * 7) % 256, alpha};
    const Color color =
        srgb((expected[0] << 16) | (expected[1] << 8) | expected[2]) * (to_float(alpha) / 255);
    const Image image = solid_image(19, 17, SampleType::uint8, alpha < 255,
                                    {color.r, color.g, color.b, to_float(alpha) / 255});
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) wrong += rgba8_at(image, x, y) != expected ? 1 : 0;
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("an 8-bit sRGB colour is 257 times its value in 16 bits") {
  const Image image =
      paint(256, 1, SampleType::uint16, false, [](int x, int) { return from_srgb8(x, x, x); });
  for (int x = 0; x < 256; ++x) CHECK(std::lround(image.sample(x, 0, 0) * 65535.0) == 257 * x);
}

TEST_CASE("16-bit samples follow the sRGB curve to within a step") {
  constexpr int count = 20000;
  const auto light = [](int x) { return square(to_float(x) / (count - 1)); };
  const Image image = paint(count, 1, SampleType::uint16, false, [&](int x, int) {
    return Rgba{light(x), 0, 0, 1};
  });
  double worst = 0;
  for (int x = 0; x < count; ++x) {
    worst = std::max(worst, std::abs(image.sample(x, 0, 0) - exact_srgb(light(x))));
  }
  CHECK(worst * 65535 < 0.7);
}

TEST_CASE("a gradient of one 8-bit step shows no banding: each block keeps its true mean") {
  constexpr int width = 512;
  const auto level = [](double x) { return 100 + x / width; };
  const Image image = paint(width, 8, SampleType::uint8, false, [&](int x, int) {
    const float light = exact_linear(level(x) / 255);
    return Rgba{light, light, light, 1};
  });
  for (int left = 0; left < width; left += 8) {
    double sum = 0;
    for (int i = 0; i < 64; ++i) {
      const Rgba8 steps = rgba8_at(image, left + i % 8, i / 8);
      REQUIRE((steps == Rgba8{100, 100, 100, 255} || steps == Rgba8{101, 101, 101, 255}));
      sum += steps[0];
    }
    CHECK_THAT(sum / 64, WithinAbs(level(left + 3.5), 0.03));
  }
}

TEST_CASE("alpha is rounded, not dithered") {
  const Image image = solid_image(8, 8, SampleType::uint8, true, {0, 0, 0, 100.4F / 255});
  for (int i = 0; i < 64; ++i) CHECK(rgba8_at(image, i % 8, i / 8)[3] == 100);
}

TEST_CASE("a pixel whose alpha rounds to zero is stored as black") {
  const auto stored = [](float alpha) {
    return rgba8_at(solid_image(1, 1, SampleType::uint8, true, {alpha, alpha, alpha, alpha}), 0, 0);
  };
  CHECK(stored(0.49F / 255) == Rgba8{0, 0, 0, 0});
  CHECK(stored(0.51F / 255) == Rgba8{255, 255, 255, 1});
}

TEST_CASE("NaN is stored as zero and values out of range are clamped") {
  const SampleType type = GENERATE(SampleType::uint8, SampleType::uint16);
  const auto stored = [type](const Rgba& color) {
    return rgba8_at(solid_image(1, 1, type, true, color), 0, 0);
  };
  CHECK(stored({not_a_number, -3, infinity, 2}) == Rgba8{0, 0, 255, 255});
  CHECK(stored({1, 1, 1, not_a_number}) == Rgba8{0, 0, 0, 0});
}

TEST_CASE("float samples stay linear, premultiplied and brighter than white, but finite") {
  const Image image =
      solid_image(1, 1, SampleType::float32, true, {2.5F, not_a_number, infinity, 0.25F});
  CHECK(image.sample(0, 0, 0) == 2.5F);
  CHECK(image.sample(0, 0, 1) == 0);
  CHECK(image.sample(0, 0, 2) == 65504);
  CHECK(image.sample(0, 0, 3) == 0.25F);
}

TEST_CASE("pixels are the same on every SIMD target, however a row is cut into runs") {
  const SampleType type = GENERATE(SampleType::uint8, SampleType::uint16, SampleType::float32);
  const bool has_alpha = GENERATE(false, true);
  constexpr int width = 203;
  constexpr int height = 40;
  std::set<std::string> digests{pixel_digest(paint(width, height, type, has_alpha, hostile_pixel))};
  for (const std::string& target : simd_targets()) {
    use_simd_target(target);
    Image image(width, height, type, has_alpha);
    for (int y = 0; y < height; ++y) {
      // From right to left, so that a run which wrote past its end would corrupt a finished one.
      for (int end = width; end > 0; end -= y + 1) {
        const int start = std::max(0, end - y - 1);
        store_run(image, start, y, end - start, hostile_pixel);
      }
    }
    digests.insert(pixel_digest(image));
  }
  use_simd_target("");
  CHECK(digests.size() == 1);
}

TEST_CASE("the digest tells apart images that differ in one bit or only in shape") {
  const auto black = [](int width, int height) {
    return solid_image(width, height, SampleType::uint8, false, {0, 0, 0, 1});
  };
  Image marked = black(6, 4);
  marked.bytes().back() = std::byte{1};
  CHECK(pixel_digest(black(6, 4)) == pixel_digest(black(6, 4)));
  CHECK(pixel_digest(black(6, 4)) != pixel_digest(black(4, 6)));
  CHECK(pixel_digest(black(6, 4)) != pixel_digest(marked));
}

}  // namespace
}  // namespace ramify
