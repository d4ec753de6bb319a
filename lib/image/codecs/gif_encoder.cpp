#include "image/codecs/gif_encoder.hpp"

#include <fmt/format.h>
#include <gif_lib.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "core/error.hpp"
#include "image/flatten.hpp"

namespace ramify {
namespace {

/// The transparent palette index, which lets the previous frame show through.
constexpr int unchanged_index = 255;
/// A pixel is not redrawn until some channel has changed by more than this many 8-bit steps.
constexpr int max_ignored_change = 3;
/// In frames per second. The minimum keeps a frame's delay within its 16-bit field.
constexpr double min_gif_frame_rate = 0.01;
constexpr double max_gif_frame_rate = 50.0;

int append(GifFileType* file, const GifByteType* bytes, int count) {
  auto& all = *static_cast<std::vector<std::byte>*>(file->UserData);
  const std::span<const std::byte> more = std::as_bytes(std::span(bytes, count));
  all.insert(all.end(), more.begin(), more.end());
  return count;
}

std::vector<Rgb> opaque_pixels(const Image& image) {
  if (image.has_alpha()) return opaque_pixels(flatten_over_white(image));
  std::vector<Rgb> pixels(static_cast<std::size_t>(image.width()) * image.height());
  std::memcpy(pixels.data(), image.bytes().data(), image.bytes().size());
  return pixels;
}

bool looks_the_same(const Rgb& a, const Rgb& b) {
  return std::ranges::equal(
      a, b, [](int first, int second) { return std::abs(first - second) <= max_ignored_change; });
}

}  // namespace

GifEncoder::GifEncoder(double frames_per_second)
    : frames_per_second_(std::clamp(frames_per_second, min_gif_frame_rate, max_gif_frame_rate)) {}

GifEncoder::~GifEncoder() {
  if (file_ != nullptr) EGifCloseFile(file_, nullptr);
}

void GifEncoder::check(int result) const {
  if (result != GIF_ERROR) return;
  throw MachineError(fmt::format("cannot encode the GIF: {}", GifErrorString(file_->Error)));
}

void GifEncoder::begin(int width, int height) {
  file_ = EGifOpen(&bytes_, append, nullptr);
  if (file_ == nullptr) throw std::bad_alloc();
  EGifSetGifVersion(file_, true);
  check(EGifPutScreenDesc(file_, width, height, 8, 0, nullptr));
  constexpr std::string_view looping = "NETSCAPE2.0";
  constexpr std::array<GifByteType, 3> for_ever{1, 0, 0};
  check(EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE));
  check(EGifPutExtensionBlock(file_, looping.size(), looping.data()));
  check(EGifPutExtensionBlock(file_, for_ever.size(), for_ever.data()));
  check(EGifPutExtensionTrailer(file_));
}

void GifEncoder::add(const Image& image) {
  const int width = image.width();
  if (file_ == nullptr) begin(width, image.height());
  if (width != file_->SWidth || image.height() != file_->SHeight) {
    throw InputError("image: the frames of a GIF must all have one size");
  }
  const std::vector<Rgb> pixels = opaque_pixels(image);
  const auto has_changed = [&](std::size_t index) {
    return frames_ == 0 || !looks_the_same(pixels[index], drawn_[index]);
  };
  std::vector<Rgb> changed;
  for (std::size_t index = 0; index < pixels.size(); ++index) {
    if (has_changed(index)) changed.push_back(pixels[index]);
  }
  ColorTable table(changed, unchanged_index);

  if (!image.tags.empty()) check(EGifPutComment(file_, tags_as_comment(image.tags).c_str()));

  // A delay is a whole number of hundredths of a second, so delays vary to keep the average rate.
  const auto hundredths_to = [this](int frame) {
    return std::lround(100.0 * frame / frames_per_second_);
  };
  const GraphicsControlBlock control{
      DISPOSE_DO_NOT, false, static_cast<int>(hundredths_to(frames_ + 1) - hundredths_to(frames_)),
      frames_ == 0 ? NO_TRANSPARENT_COLOR : unchanged_index};
  std::array<GifByteType, 4> extension{};
  EGifGCBToExtension(&control, extension.data());
  check(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

  std::array<GifColorType, unchanged_index + 1> colors{};
  std::ranges::transform(table.colors(), colors.begin(), [](const Rgb& color) {
    return GifColorType{color[0], color[1], color[2]};
  });
  const ColorMapObject map{colors.size(), 8, false, colors.data()};
  check(EGifPutImageDesc(file_, 0, 0, width, image.height(), false, &map));

  drawn_.resize(pixels.size());
  std::vector<GifPixelType> row(width);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < width; ++x) {
      const std::size_t index = static_cast<std::size_t>(y) * width + x;
      row[x] = unchanged_index;
      if (!has_changed(index)) continue;
      row[x] = table.index_for(pixels[index], x, y);
      drawn_[index] = pixels[index];
    }
    check(EGifPutLine(file_, row.data(), width));
  }
  ++frames_;
}

Buffer<std::byte> GifEncoder::finish() && {
  EGifCloseFile(std::exchange(file_, nullptr), nullptr);
  return Buffer<std::byte>(bytes_);
}

}  // namespace ramify
