// Tests how a file name and a bit depth select a format, and each format's size limits.
#include "image/files/format.hpp"

#include "core/error.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

TEST_CASE("a file's extension chooses its type, in upper or lower case") {
  CHECK(image_format("a.png").file_type == FileType::png);
  CHECK(image_format("out.v2/A.JPG").file_type == FileType::jpeg);
  CHECK(image_format("a.jpeg").file_type == FileType::jpeg);
  CHECK(image_format("a.tga").file_type == FileType::tga);
  CHECK(image_format("a.bmp").file_type == FileType::bmp);
  CHECK(image_format("a.0001.exr").file_type == FileType::exr);
  CHECK(image_format("a.tif").file_type == FileType::tiff);
  CHECK(image_format("a.tiff").file_type == FileType::tiff);
  CHECK(image_format("a.webp").file_type == FileType::webp);
  CHECK(image_format("-").file_type == FileType::png);
}

TEST_CASE("the bit depth chooses the sample type") {
  CHECK(image_format("a.png").sample_type == SampleType::uint8);
  CHECK(image_format("a.png", 16).sample_type == SampleType::uint16);
  CHECK(image_format("a.tif", 16).sample_type == SampleType::uint16);
  CHECK(image_format("a.exr").sample_type == SampleType::float32);
  CHECK(image_format("a.exr", 16).sample_type == SampleType::float32);
}

TEST_CASE("an unknown or missing extension is refused with the list of known ones") {
  const std::string name = GENERATE("tree.pcx", "tree", "tree.", "");
  CHECK_THROWS_AS(image_format(name), InputError);
  CHECK_THROWS_WITH(image_format(name), ContainsSubstring(".png, .jpg"));
}

TEST_CASE("a depth that the format lacks is refused") {
  CHECK_THROWS_AS(image_format("a.jpg", 16), InputError);
  CHECK_THROWS_AS(image_format("a.exr", 8), InputError);
  CHECK_THROWS_WITH(image_format("a.png", 12),
                    "a.png: PNG is written with 8 or 16 bits a channel, not 12");
}

TEST_CASE("a size that the format cannot hold is refused") {
  CHECK_NOTHROW(check_image_size(image_format("a.webp"), 16383, 16383));
  CHECK_THROWS_AS(check_image_size(image_format("a.webp"), 10, 16384), InputError);
  CHECK_THROWS_AS(check_image_size(image_format("a.jpg"), 65536, 10), InputError);
  CHECK_THROWS_AS(check_image_size(image_format("a.bmp"), 30000, 30000), InputError);
  CHECK_NOTHROW(check_image_size(image_format("a.png"), 32768, 32768));
  CHECK_NOTHROW(check_image_size(image_format("a.tif"), 30000, 30000));
}

}  // namespace
}  // namespace ramify
