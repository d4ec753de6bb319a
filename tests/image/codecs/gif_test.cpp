// Tests the GIF encoder by decoding its files with giflib.
#include <gif_lib.h>

#include <memory>

#include "core/error.hpp"
#include "image/codecs/gif_encoder.hpp"
#include "image/files/write.hpp"
#include "image/test_images.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

struct GifFrame {
  /// The pixels row by row, as a viewer shows them: drawn over the earlier frames.
  std::vector<GifColorType> pixels;
  /// The number of pixels that this frame draws.
  int drawn = 0;
  /// The frame's delay, in hundredths of a second.
  int hundredths = 0;
};

std::vector<GifFrame> decoded_frames(GifEncoder&& encoder) {
  const ScratchFolder folder;
  write_file(folder / "a.gif", std::move(encoder).finish());
  const auto close = [](GifFileType* open) { DGifCloseFile(open, nullptr); };
  const std::unique_ptr<GifFileType, decltype(close)> file(
      DGifOpenFileName((folder / "a.gif").c_str(), nullptr));
  REQUIRE(file);
  REQUIRE(DGifSlurp(file.get()) == GIF_OK);
  std::vector<GifFrame> frames(file->ImageCount);
  std::vector<GifColorType> screen(static_cast<std::size_t>(file->SWidth) * file->SHeight);
  for (int index = 0; GifFrame & frame : frames) {
    GraphicsControlBlock control{};
    DGifSavedExtensionToGCB(file.get(), index, &control);
    const SavedImage& saved = file->SavedImages[index++];
    for (std::size_t offset = 0; offset < screen.size(); ++offset) {
      if (saved.RasterBits[offset] == control.TransparentColor) continue;
      screen[offset] = saved.ImageDesc.ColorMap->Colors[saved.RasterBits[offset]];
      ++frame.drawn;
    }
    frame.pixels = screen;
    frame.hundredths = control.DelayTime;
  }
  return frames;
}

TEST_CASE("a GIF of a smooth picture is on average within a few 8-bit steps of it") {
  const Image card = test_card(SampleType::uint8, false);
  GifEncoder encoder(24);
  encoder.add(card);
  const GifFrame frame = decoded_frames(std::move(encoder)).at(0);
  int error = 0;
  for (int offset = 0; const GifColorType& shown : frame.pixels) {
    const std::array<int, 4> wanted = rgba8_at(card, offset % card.width(), offset / card.width());
    error += std::abs(shown.Red - wanted[0]) + std::abs(shown.Green - wanted[1]) +
             std::abs(shown.Blue - wanted[2]);
    ++offset;
  }
  CHECK(error < 3 * 4 * card.width() * card.height());
}

TEST_CASE("a GIF frame draws only the changed pixels, and 24 frames last one second") {
  GifEncoder encoder(24);
  for (int frame = 0; frame < 24; ++frame) {
    encoder.add(paint(24, 2, SampleType::uint8, false, [frame](int x, int) {
      return x == frame ? from_srgb8(255, 0, 0) : from_srgb8(0, 0, 255);
    }));
  }
  const std::vector<GifFrame> frames = decoded_frames(std::move(encoder));
  REQUIRE(frames.size() == 24);
  int hundredths = 0;
  for (const GifFrame& frame : frames) hundredths += frame.hundredths;
  CHECK(hundredths == 100);
  CHECK(frames[9].drawn == 4);
  CHECK(frames[9].pixels[9].Red == 255);
  CHECK(frames[9].pixels[8].Red == 0);
}

TEST_CASE("the frames of a GIF must all have the same size") {
  GifEncoder encoder(24);
  encoder.add(solid_image(4, 4, SampleType::uint8, false, from_srgb8(0, 0, 0)));
  CHECK_THROWS_AS(encoder.add(solid_image(5, 4, SampleType::uint8, false, from_srgb8(0, 0, 0))),
                  InputError);
}

}  // namespace
}  // namespace ramify
