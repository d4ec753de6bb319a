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
  /// Row by row, as a viewer shows it: over the frames before.
  std::vector<GifColorType> pixels;
  int drawn = 0;
  int hundredths = 0;
};

std::vector<GifFrame> played(GifEncoder&& encoder) {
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
    for (std::size_t place = 0; place < screen.size(); ++place) {
      if (saved.RasterBits[place] == control.TransparentColor) continue;
      screen[place] = saved.ImageDesc.ColorMap->Colors[saved.RasterBits[place]];
      ++frame.drawn;
    }
    frame.pixels = screen;
    frame.hundredths = control.DelayTime;
  }
  return frames;
}

TEST_CASE("A GIF of a smooth picture is within a few steps of it") {
  const Image card = test_card(SampleType::uint8, false);
  GifEncoder encoder(24);
  encoder.add(card);
  const GifFrame frame = played(std::move(encoder)).at(0);
  int error = 0;
  for (int place = 0; const GifColorType& shown : frame.pixels) {
    const std::array<int, 4> wanted = steps_at(card, place % card.width(), place / card.width());
    error += std::abs(shown.Red - wanted[0]) + std::abs(shown.Green - wanted[1]) +
             std::abs(shown.Blue - wanted[2]);
    ++place;
  }
  CHECK(error < 3 * 4 * card.width() * card.height());
}

TEST_CASE("A GIF draws only what moves, and 24 frames last a second") {
  GifEncoder encoder(24);
  for (int frame = 0; frame < 24; ++frame) {
    encoder.add(paint(24, 2, SampleType::uint8, false, [frame](int x, int) {
      return x == frame ? typed(255, 0, 0) : typed(0, 0, 255);
    }));
  }
  const std::vector<GifFrame> frames = played(std::move(encoder));
  REQUIRE(frames.size() == 24);
  int hundredths = 0;
  for (const GifFrame& frame : frames) hundredths += frame.hundredths;
  CHECK(hundredths == 100);
  CHECK(frames[9].drawn == 4);
  CHECK(frames[9].pixels[9].Red == 255);
  CHECK(frames[9].pixels[8].Red == 0);
}

TEST_CASE("The frames of a GIF must have one size") {
  GifEncoder encoder(24);
  encoder.add(plain(4, 4, SampleType::uint8, false, typed(0, 0, 0)));
  CHECK_THROWS_AS(encoder.add(plain(5, 4, SampleType::uint8, false, typed(0, 0, 0))), InputError);
}

}  // namespace
}  // namespace ramify
