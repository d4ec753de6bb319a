// The pixels do not depend on threads, SIMD targets, bands, strips or regions.
#include <filesystem>

#include "core/simd/targets.hpp"
#include "core/system/parallel.hpp"
#include "image/tiles.hpp"
#include "render/render.hpp"
#include "render/varied_scenes.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// Renders to floats, so that a difference in the last bit is seen.
std::string float_digest(const Scene& scene, RenderOptions options = {}) {
  options.sample_type = SampleType::float32;
  options.passes = parse_passes("all");
  return pixel_digest(render(scene, options).image);
}

std::string digest(const std::string& text, const RenderOptions& options = {},
                   const char* quality = "normal") {
  return float_digest(parse_scene(text, "scene.json", {{"image.quality", quality}}), options);
}

TEST_CASE("1, 2 and 7 threads give the same pixels") {
  const std::string& scene =
      GENERATE(landscape, cut_out, flat_art, weather, through_a_lens, close_up, laid_out);
  std::vector<std::string> digests;
  for (const int threads : {1, 2, 7}) {
    with_threads(threads,
                 [&] { digests.push_back(digest(scene, {.band_width = 32, .band_height = 32})); });
  }
  CHECK(digests[1] == digests[0]);
  CHECK(digests[2] == digests[0]);
}

TEST_CASE("every SIMD target gives the same pixels, the scalar one included") {
  const auto [scene, quality] = GENERATE(
      std::pair(landscape, "normal"), std::pair(cloudscape, "normal"), std::pair(cut_out, "draft"),
      std::pair(cut_out, "best"), std::pair(flat_art, "normal"), std::pair(weather, "normal"),
      std::pair(through_a_lens, "normal"), std::pair(close_up, "normal"),
      std::pair(laid_out, "normal"));
  const std::string expected = digest(scene, {}, quality);
  REQUIRE(simd_targets().back() == "scalar");
  for (const std::string& target : simd_targets()) {
    INFO(target);
    use_simd_target(target);
    CHECK(digest(scene, {}, quality) == expected);
  }
  use_simd_target("");
}

// With one lane, a kernel skips all the work that it may, so this finds a skip that is not neutral.
TEST_CASE("every golden scene has the same pixels with one lane as with the most") {
  int scenes = 0;
  for (const auto& file : std::filesystem::directory_iterator(RAMIFY_SOURCE_DIR "/golden_images")) {
    if (file.path().extension() != ".json" || file.path().stem() == "ramify-golden") continue;
    INFO(file.path());
    const Scene scene = load_scene(file.path());
    use_simd_target("scalar");
    const std::string with_one_lane = float_digest(scene);
    use_simd_target("");
    CHECK(float_digest(scene) == with_one_lane);
    ++scenes;
  }
  CHECK(scenes > 0);
}

TEST_CASE("the size of the bands changes no pixel") {
  const std::string& scene =
      GENERATE(landscape, cut_out, flat_art, weather, through_a_lens, close_up, laid_out);
  const std::string expected = digest(scene);
  CHECK(digest(scene, {.band_width = 24, .band_height = 16}) == expected);
  CHECK(digest(scene, {.band_width = 512, .band_height = 8}) == expected);
}

TEST_CASE("culling the patches of a trunk that fills the picture changes no pixel") {
  const std::string trunk =
      R"({"version": 2, "image": {"width": 320, "height": 240, "background": "white"},
    "light": {"shadows": false}, "camera": {"position": [0, 1.2, 2.6], "look_at": [0, 1, 0], "fov": 70},
    "objects": [{"type": "tree", "age": 2, "genome": {"extends": "oak", "min_length": 0.8, "foliage": "none"}}]})";
  CHECK(digest(trunk, {.band_width = 24, .band_height = 16}) ==
        digest(trunk, {.band_width = 320, .band_height = 240}));
}

TEST_CASE("the bands change no pixel of a background that a lens lets be drawn coarsely") {
  const std::string blurred = R"({"version": 2, "image": {"width": 160, "height": 640},
    "camera": {"position": [0, 1.5, 20], "look_at": [0, 3, 0], "fov": 30, "f_stop": 1, "focus": 0.3},
    "objects": [{"type": "tree", "genome": "birch"}, {"type": "scatter", "center": [0, 0, -150],
                 "count": 30, "plants": [{"type": "tree", "genome": "spruce"}]}]})";
  CHECK(digest(blurred, {.band_width = 32, .band_height = 32}) == digest(blurred));
}

TEST_CASE("a picture rendered in strips has the same pixels and digest as one rendered whole") {
  const Scene scene = parse_scene(GENERATE(landscape, cut_out, through_a_lens));
  const std::string expected = pixel_digest(render(scene).image);
  Image whole(scene.image.width, scene.image.height, SampleType::uint8,
              scene.image.is_transparent());
  with_threads(3, [&] {
    const RenderStats stats = SequenceRenderer().render_strips(
        scene, {.full_stats = true, .band_width = 32, .band_height = 16},
        [&](const Image& strip) { whole.paste(strip, 0, strip.window().area.top); });
    CHECK(stats.pixel_digest == expected);
  });
  CHECK(pixel_digest(whole) == expected);
}

TEST_CASE("regions of any shape stitch to the pixels and passes of the whole") {
  const std::string& text =
      GENERATE(landscape, cut_out, flat_art, weather, through_a_lens, close_up, laid_out);
  const Scene scene = parse_scene(text);
  Stitcher stitcher;
  for (const PixelRect& area : {PixelRect{0, 0, 150, 13},
                                {0, 13, 61, 110},
                                {61, 13, 62, 14},
                                {62, 13, 150, 14},
                                {61, 14, 150, 83},
                                {61, 83, 150, 110}}) {
    stitcher.add(render(scene, {SampleType::float32, area, parse_passes("all")}).image, "a tile");
  }
  const Image stitched = std::move(stitcher).finish();
  CHECK(pixel_digest(stitched) == digest(text));
}

TEST_CASE("a tile draws the shadows that fall in it, however far off their casters are") {
  // Large enough that each shadow map is in many pieces.
  const Scene scene = parse_scene(R"({
    "image": {"width": 900, "height": 700, "quality": "best", "background": "white"}, "light": {"elevation": 14},
    "ground": {"grass": false}, "camera": {"elevation": 35},
    "objects": [{"type": "tree", "genome": {"extends": "oak", "min_length": 0.9}}]})");
  Stitcher stitcher;
  for (int tile = 0; tile < 6; ++tile) {
    stitcher.add(render(scene, {.region = tile_area(tile, 6, 900, 700)}).image, "a tile");
  }
  const Image stitched = std::move(stitcher).finish();
  CHECK(pixel_digest(stitched) == pixel_digest(render(scene).image));
}

TEST_CASE("a blur that is wider than a band is the same in any region and any bands") {
  const Scene scene =
      parse_scene(through_a_lens, "scene.json",
                  {{"image.width", "200"}, {"image.height", "720"}, {"image.quality", "draft"}});
  Stitcher stitcher;
  for (const PixelRect& area :
       {PixelRect{0, 0, 200, 411}, {0, 411, 77, 720}, {77, 411, 200, 720}}) {
    stitcher.add(render(scene, {.sample_type = SampleType::float32,
                                .region = area,
                                .band_width = 48,
                                .band_height = 32})
                     .image,
                 "a tile");
  }
  const Image stitched = std::move(stitcher).finish();
  CHECK(pixel_digest(stitched) == pixel_digest(render(scene, {SampleType::float32}).image));
}

TEST_CASE("rendering a region skips the geometry outside it") {
  // The reeds by the water and the near birch would both reach into the region.
  const Scene scene =
      parse_scene(landscape, "scene.json", {{"water", "false"}, {"objects.1.scale", "0.01"}});
  CHECK(render(scene, {.region = PixelRect{120, 0, 150, 20}}).stats.primitives <
        render(scene).stats.primitives / 10);
}

TEST_CASE("asking for passes changes no colour") {
  const Scene scene = parse_scene(GENERATE(landscape, weather, through_a_lens));
  Image with_passes = render(scene, {.passes = parse_passes("all")}).image;
  with_passes.passes.clear();
  CHECK(pixel_digest(with_passes) == pixel_digest(render(scene).image));
}

}  // namespace
}  // namespace ramify
