// Tests the formats that go through the OpenImageIO module. This is a separate test program,
// because it links OpenImageIO to decode what the module wrote.
#include <OpenImageIO/imageio.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "core/error.hpp"
#include "image/compare.hpp"
#include "image/files/read.hpp"
#include "image/files/write.hpp"
#include "image/test_images.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

struct Decoded {
  OIIO::ImageSpec spec;
  Image image;
};

/// Writes a file and reads its samples back as they are stored.
Decoded through_file(const Image& image, const std::string& name) {
  const ScratchFolder folder;
  write_image(folder / name, image);
  OIIO::ImageSpec config;
  config.attribute("oiio:UnassociatedAlpha", name.ends_with(".tif") ? 1 : 0);
  const auto input = OIIO::ImageInput::open((folder / name).string(), &config);
  REQUIRE(input != nullptr);
  const OIIO::ImageSpec& spec = input->spec();
  Decoded decoded{spec, Image(spec.width, spec.height, image.type(), spec.nchannels == 4)};
  const OIIO::TypeDesc type =
      image.type() == SampleType::float32 ? OIIO::TypeDesc(OIIO::TypeDesc::FLOAT) : spec.format;
  REQUIRE(type.size() * spec.nchannels == decoded.image.pixel_bytes());
  REQUIRE(input->read_image(0, 0, 0, spec.nchannels, type, decoded.image.bytes().data()));
  return decoded;
}

TEST_CASE("a 16-bit PNG reads back exactly through stb, with straight alpha") {
  const ScratchFolder folder;
  const Image image = test_card(SampleType::uint16, GENERATE(false, true));
  write_image(folder / "card.png", image);
  CHECK(compare(image, read_image(folder / "card.png")).summary == "identical");
}

TEST_CASE("TIFF decodes exactly at both depths, and says that its alpha is straight") {
  const SampleType type = GENERATE(SampleType::uint8, SampleType::uint16);
  const Image image = test_card(type, GENERATE(false, true));
  const Decoded decoded = through_file(image, "card.tif");
  CHECK(compare(image, decoded.image).summary == "identical");
  if (image.has_alpha()) CHECK(decoded.spec.get_int_attribute("oiio:UnassociatedAlpha") == 1);
}

TEST_CASE("EXR holds linear premultiplied half floats, brighter than white too") {
  const Image exact = solid_image(3, 2, SampleType::float32, true, {3.5F, 0.125F, 0, 0.25F});
  const Decoded decoded = through_file(exact, "plain.exr");
  CHECK(decoded.spec.format == OIIO::TypeDesc::HALF);
  CHECK(decoded.spec.channelnames == std::vector<std::string>{"R", "G", "B", "A"});
  CHECK(compare(exact, decoded.image).summary == "identical");

  const Image card = test_card(SampleType::float32, GENERATE(false, true));
  const Comparison rounded = compare(card, through_file(card, "card.exr").image);
  CHECK(rounded.same_layout);
  CHECK(rounded.worst_error <= 0x1p-12F);  // Half of a half float's step below 1.
}

TEST_CASE("an opaque WebP decodes to nearly the picture") {
  const Image card = test_card(SampleType::uint8, false);
  const Comparison result = compare(card, through_file(card, "card.webp").image);
  CHECK(result.same_layout);
  CHECK(result.worst_error * 255 < 10);
}

TEST_CASE("a translucent WebP keeps its alpha and is neither lighter nor darker") {
  const Image veil = solid_image(16, 16, SampleType::uint8, true, from_srgb8(200, 150, 100, 128));
  const std::array<int, 4> found = rgba8_at(through_file(veil, "veil.webp").image, 8, 8);
  // The reader multiplies the stored numbers by alpha.
  CHECK_THAT(found[0], WithinAbs(100, 3));
  CHECK_THAT(found[1], WithinAbs(75, 3));
  CHECK_THAT(found[2], WithinAbs(50, 3));
  CHECK(found[3] == 128);
}

TEST_CASE("a file written a second later has the same bytes") {
  const auto files = [] {
    return std::array{encode(test_card(SampleType::float32, true), FileType::exr),
                      encode(test_card(SampleType::uint8, true), FileType::tiff),
                      encode(test_card(SampleType::uint8, true), FileType::webp),
                      encode(test_card(SampleType::uint16, true), FileType::png)};
  };
  const auto earlier = files();
  std::this_thread::sleep_for(std::chrono::milliseconds(1100));
  const auto later = files();
  CHECK(std::ranges::equal(earlier, later, std::ranges::equal));
}

TEST_CASE("an EXR keeps a region's position, its passes and its tags") {
  const ScratchFolder folder;
  Image image(ImageWindow{{3, 5, 7, 105}, 20, 200}, SampleType::float32, true);
  image.add_pass("Z");
  image.add_pass("CryptoObject00.R");
  image.tags = {{tag::seed, "7"}, {"cryptomatte/abc/name", "CryptoObject"}};
  for (int y = 5; y < 105; ++y)
    store_run(image, 3, y, 4, [](int x, int row) {
      return Rgba{0.25F * static_cast<float>(x), static_cast<float>(row), 0, 0.5F};
    });
  for (float value = 1e-3F; auto& pass : image.passes) {
    for (float& sample : pass.second) sample = value *= 1.01F;
  }
  write_image(folder / "a.exr", image);
  const Image read = read_image(folder / "a.exr");
  CHECK(read.window() == image.window());
  CHECK(read.tags == image.tags);
  CHECK(compare(image, read).summary == "identical");
}

TEST_CASE("a truncated file is refused, in every format") {
  const ScratchFolder folder;
  const std::filesystem::path file =
      folder / GENERATE("a.exr", "a.tif", "a.jpg", "a.tga", "a.bmp", "a.webp", "a.gif");
  INFO(file);
  write_image(file, test_card(image_format(file).sample_type, false));
  REQUIRE(read_image(file).width() == 51);
  std::filesystem::resize_file(file, std::filesystem::file_size(file) * 4 / 5);
  CHECK_THROWS_AS(read_image(file), InputError);
}

}  // namespace
}  // namespace ramify
