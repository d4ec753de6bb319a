// Tests writing and reading the formats that need no OpenImageIO, and flattening over white.
#include "image/files/write.hpp"

#include <cstring>

#include "core/error.hpp"
#include "image/codecs/oiio_module.hpp"
#include "image/compare.hpp"
#include "image/files/read.hpp"
#include "image/flatten.hpp"
#include "image/test_images.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#include <stb_image.h>

namespace ramify {
namespace {

Image decode(std::span<const std::byte> file) {
  int width = 0;
  int height = 0;
  int channels = 0;
  stbi_uc* pixels =
      stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(file.data()),
                            static_cast<int>(file.size()), &width, &height, &channels, 0);
  if (pixels == nullptr) throw std::runtime_error(stbi_failure_reason());
  Image image(width, height, SampleType::uint8, channels == 4);
  std::memcpy(image.bytes().data(), pixels, image.bytes().size());
  stbi_image_free(pixels);
  return image;
}

TEST_CASE("a PNG file reads back exactly, with or without transparency") {
  const ScratchFolder folder;
  const Image image = test_card(SampleType::uint8, GENERATE(false, true));
  const std::size_t size = write_image(folder / "card.png", image);
  CHECK(size == std::filesystem::file_size(folder / "card.png"));
  CHECK(compare(image, read_image(folder / "card.png")).summary == "identical");
}

TEST_CASE("a dithered sky of several compressed pieces reads back exactly and stays small") {
  const ScratchFolder folder;
  const Image sky = paint(1024, 512, SampleType::uint8, false, [](int x, int y) {
    const float height = static_cast<float>(y) / 512 + static_cast<float>(x) / 20000;
    return Rgba{0.2F + 0.5F * height, 0.4F + 0.4F * height, 0.9F - 0.1F * height, 1};
  });
  CHECK(write_image(folder / "sky.png", sky) < sky.bytes().size() / 8);
  CHECK(compare(sky, read_image(folder / "sky.png")).summary == "identical");
}

TEST_CASE("TGA and BMP decode exactly, with or without transparency") {
  const FileType type = GENERATE(FileType::tga, FileType::bmp);
  const Image image = test_card(SampleType::uint8, GENERATE(false, true));
  CHECK(compare(image, decode(encode(image, type))).summary == "identical");
}

TEST_CASE("JPEG decodes to nearly the picture, over white where that is transparent") {
  const Image image = test_card(SampleType::uint8, GENERATE(false, true));
  const Comparison result =
      compare(flatten_over_white(image), decode(encode(image, FileType::jpeg)));
  CHECK(result.same_layout);
  CHECK(result.worst_error * 255 < 6);
}

TEST_CASE("flattening blends with white in linear light and keeps opaque colours") {
  const SampleType type = GENERATE(SampleType::uint8, SampleType::uint16, SampleType::float32);
  const auto flat = [type](const Rgba& color) {
    return rgba8_at(flatten_over_white(solid_image(1, 1, type, true, color)), 0, 0);
  };
  CHECK(flat(from_srgb8(12, 130, 250)) == std::array{12, 130, 250, 255});
  CHECK(flat(from_srgb8(12, 130, 250, 0)) == std::array{255, 255, 255, 255});
  CHECK_THAT(flat(from_srgb8(0, 0, 0, 153))[0], WithinAbs(255 * exact_srgb(0.4), 1));
}

TEST_CASE("an image of the wrong sample type for its file is not encoded") {
  CHECK_THROWS_AS(encode(test_card(SampleType::float32, false), FileType::jpeg),
                  std::invalid_argument);
}

TEST_CASE("preparing an image's output refuses a size that its format cannot hold") {
  const ScratchFolder folder;
  const std::filesystem::path file = folder / "new/wide.jpg";
  CHECK_THROWS_AS(prepare_image_output(file, image_format(file), 70000, 10), InputError);
  CHECK(folder.entries().empty());
}

TEST_CASE("a missing OpenImageIO module is reported with what to install") {
  const ScratchFolder folder;
  CHECK_THROWS_AS(OiioModule(folder / "oiio.so"), InputError);
  CHECK_THROWS_WITH(OiioModule(folder / "oiio.so"),
                    ContainsSubstring("libopenimageio-dev") && ContainsSubstring("oiio.so"));
}

TEST_CASE("reading a missing, mislabelled or truncated file is an input error") {
  const ScratchFolder folder;
  const Image image = test_card(SampleType::uint8, false);
  const Buffer<std::byte> png = encode(image, FileType::png);
  write_file(folder / "cut.png", std::span(png).first(png.size() / 2));
  write_file(folder / "foreign.png", encode(image, FileType::bmp));
  const std::string name = GENERATE("missing.png", "foreign.png", "cut.png");
  CHECK_THROWS_AS(read_image(folder / name), InputError);
  CHECK_THROWS_WITH(read_image(folder / name), ContainsSubstring(name));
}

}  // namespace
}  // namespace ramify
