// Tests dividing a picture into tiles, stitching them, and storing a region's position in a PNG.
#include "image/tiles.hpp"

#include <fstream>

#include "core/error.hpp"
#include "image/compare.hpp"
#include "image/files/read.hpp"
#include "image/files/write.hpp"
#include "image/test_images.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

/// Returns a region of a picture of 40 by 30 pixels, in colours that need dithering. `changes`
/// override its default tags.
Image region_of(const PixelRect& area, const Tags& changes = {}) {
  Image image(ImageWindow{area, 40, 30}, SampleType::uint8, false);
  for (int y = area.top; y < area.bottom; ++y) {
    store_run(image, area.left, y, area.width(), [](int x, int row) {
      return Rgba{static_cast<float>(x) / 97, static_cast<float>(row) / 89, 0.3F, 1};
    });
  }
  image.tags = changes;
  image.tags.insert(
      {{tag::scene, "abc"}, {tag::seed, "1"}, {tag::frame, "0"}, {tag::version, "1+a"}});
  return image;
}

TEST_CASE("any number of tiles covers the picture exactly") {
  const int count = GENERATE(1, 2, 7, 12, 16, 37, 1200);
  Stitcher stitcher;
  for (int index = count; index-- > 0;)
    stitcher.add(region_of(tile_area(index, count, 40, 30).value()), "tile");
  const Image whole = std::move(stitcher).finish();
  CHECK(compare(region_of({0, 0, 40, 30}), whole).summary == "identical");
}

TEST_CASE("tiles are as square as their number allows, and are numbered along rows") {
  CHECK(tile_area(6, 16, 2048, 1920) == PixelRect{1024, 480, 1536, 960});
  CHECK(tile_area(1, 4, 4000, 1000) == PixelRect{1000, 0, 2000, 1000});
  CHECK_FALSE(tile_area(0, 41, 40, 30));
}

TEST_CASE("the error for a gap names its region and the missing tile") {
  Stitcher stitcher;
  for (const int index : {0, 1, 2})
    stitcher.add(
        region_of(*tile_area(index, 4, 40, 30), {{tag::tile, std::to_string(index) + "/4"}}),
        "tile");
  CHECK_THROWS_WITH(std::move(stitcher).finish(),
                    EndsWith("the region 20,15,20,15 of 40x30; missing: 3/4"));
}

TEST_CASE("a gap of one pixel is found") {
  Stitcher stitcher;
  for (const PixelRect& area :
       {PixelRect{0, 0, 40, 9}, {0, 9, 17, 30}, {18, 9, 40, 30}, {17, 10, 18, 30}})
    stitcher.add(region_of(area), "tile");
  CHECK_THROWS_WITH(std::move(stitcher).finish(), EndsWith("the region 17,9,1,1 of 40x30"));
}

TEST_CASE("an overlap, and a tile of another picture, are refused by name") {
  Stitcher stitcher;
  stitcher.add(region_of({0, 0, 20, 30}), "left");
  CHECK_THROWS_WITH(stitcher.add(region_of({19, 4, 40, 30}), "right"),
                    "right: overlaps left in the region 19,4,1,26");
  const auto add_right = [&stitcher](const Tags& changes) {
    stitcher.add(region_of({20, 0, 40, 30}, changes), "right");
  };
  CHECK_THROWS_WITH(add_right({{tag::seed, "2"}}),
                    "right: a tile of another seed: 2, where left has 1");
  CHECK_THROWS_WITH(add_right({{tag::frame, "5"}, {tag::scene, "d"}}),
                    ContainsSubstring("another frame: 5"));
  CHECK_THROWS_WITH(add_right({{tag::scene, "d"}}), ContainsSubstring("another scene"));
  CHECK_THROWS_WITH(add_right({{tag::version, "1+b"}}), ContainsSubstring("another revision"));
  Image deep(ImageWindow{{20, 0, 40, 30}, 40, 30}, SampleType::uint16, false);
  CHECK_THROWS_WITH(stitcher.add(deep, "right"), ContainsSubstring("not a tile"));
  deep.tags = region_of({0, 0, 1, 1}).tags;
  CHECK_THROWS_WITH(stitcher.add(deep, "right"),
                    ContainsSubstring("16-bit RGB, where left has 8-bit RGB"));
}

TEST_CASE("a PNG keeps a region's position and its tags") {
  const ScratchFolder folder;
  const Image region = region_of({3, 5, 30, 17});
  write_image(folder / "a.png", region);
  const Image read = read_image(folder / "a.png");
  CHECK(read.window() == region.window());
  CHECK(read.tags == region.tags);
  CHECK_THAT(file_contents(folder / "a.png"),
             ContainsSubstring(std::string("oFFs\0\0\0\3\0\0\0\5\0", 13)));
}

TEST_CASE("a PNG that is truncated or changed at any byte is refused") {
  const ScratchFolder folder;
  write_image(folder / "a.png", region_of({3, 5, 6, 7}));
  const std::string whole = file_contents(folder / "a.png");
  for (std::size_t offset = 0; offset < whole.size(); ++offset) {
    std::string changed = whole;
    changed[offset] ^= 0x40;
    for (const std::string& bytes : {whole.substr(0, offset), changed}) {
      std::ofstream(folder / "b.png", std::ios::binary) << bytes;
      CHECK_THROWS_AS(read_image(folder / "b.png"), InputError);
    }
  }
}

}  // namespace
}  // namespace ramify
