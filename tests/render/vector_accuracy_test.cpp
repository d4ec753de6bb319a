// The slow reference for coverage is right, and the rasterizer agrees with it.
#include <numeric>

#include "render/render.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/true_coverage.hpp"

namespace ramify {
namespace {

double covered_pixels(const std::vector<ButtStroke>& strokes) {
  const BlockCoverage coverage = true_coverage(strokes, 128, 128);
  return 16 * std::accumulate(coverage.begin(), coverage.end(), 0.0);
}

TEST_CASE("the reference gives a slanted stroke its length times its width") {
  const double width = GENERATE(0.05, 1.0, 9.0);
  CHECK_THAT(covered_pixels({{10.3, 20.1, 106.3, 48.1, width}}), WithinRel(100 * width, 0.01));
}

TEST_CASE("the reference counts an overlap once, and nothing outside the picture") {
  CHECK(covered_pixels({{10, 50, 110, 50, 4}, {60, 10, 60, 90, 2}}) == 400 + 160 - 8);
  CHECK(covered_pixels({{-50, 0, 50, 0, 4}}) == 100);
}

TEST_CASE("the reference puts coverage in the block where it lies") {
  CHECK(true_coverage({{4, 1, 8, 1, 2}}, 8, 8) == BlockCoverage{0, 0.5, 0, 0});
}

TEST_CASE("error is the root mean square over blocks, and ink the ratio of totals") {
  const Accuracy found = accuracy({0.5, 0, 1, 0}, {1, 0, 1, 0});
  CHECK(found.error == 0.25);
  CHECK(found.ink == 0.75);
}

TEST_CASE("a million strokes cover what point sampling says that they should") {
  const Scene scene = load_scene(RAMIFY_SOURCE_DIR "/scenes/bench_vectors.json");
  const std::vector<ButtStroke> strokes = strokes_of(scene);
  REQUIRE(strokes.size() == (1U << 20U) - 1);
  const Accuracy found = accuracy(drawn_coverage(render(scene).image),
                                  true_coverage(strokes, scene.image.width, scene.image.height));
  CHECK(found.error <= 0.007);
  CHECK_THAT(found.ink, WithinAbs(1, 0.02));
}

}  // namespace
}  // namespace ramify
