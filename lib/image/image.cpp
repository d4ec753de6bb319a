#include "image/image.hpp"

#include <fmt/format.h>
#include <isa-l/crc64.h>

#include <cassert>
#include <cstdint>
#include <cstring>

#include "image/convert.hpp"

namespace ramify {
namespace {

std::size_t sample_bytes(SampleType type) {
  if (type == SampleType::uint8) return sizeof(std::uint8_t);
  return type == SampleType::uint16 ? sizeof(std::uint16_t) : sizeof(float);
}

template <class Sample>
float load_sample(std::span<const std::byte> pixel, int channel) {
  Sample value{};
  std::memcpy(&value, &pixel[channel * sizeof value], sizeof value);
  return static_cast<float>(value);
}

}  // namespace

Image::Image(int width, int height, SampleType type, bool has_alpha)
    : Image(ImageWindow{{0, 0, width, height}, width, height}, type, has_alpha) {}

Image::Image(const ImageWindow& window, SampleType type, bool has_alpha)
    : window_(window),
      type_(type),
      channels_(has_alpha ? 4 : 3),
      bytes_(window.area.pixel_count() * pixel_bytes()) {}

void Image::add_pass(const std::string& name) {
  passes.emplace(name, Buffer<float>(window_.area.pixel_count()));
}

void Image::store(const PixelRun& run) {
  const int x = run.x - window_.area.left;
  const int y = run.y - window_.area.top;
  assert(x >= 0 && x + run.count <= width() && y >= 0 && y < height());
  convert_run(run, type_, has_alpha(), bytes_.data() + index_of(x, y) * pixel_bytes());
}

void Image::paste(const Image& part, int left, int top) {
  for (int y = 0; y < part.height(); ++y) {
    const std::size_t from = part.index_of(0, y);
    const std::size_t to = index_of(left, top + y);
    std::copy_n(&part.bytes_[from * pixel_bytes()], part.width() * pixel_bytes(),
                &bytes_[to * pixel_bytes()]);
    for (const auto& [name, values] : part.passes)
      std::copy_n(&values[from], part.width(), &passes.at(name)[to]);
  }
}

std::size_t Image::pixel_bytes() const { return channels_ * sample_bytes(type_); }

std::span<const std::byte> Image::pixel(int x, int y) const {
  return bytes().subspan(index_of(x, y) * pixel_bytes(), pixel_bytes());
}

float Image::sample(int x, int y, int channel) const {
  if (channel >= channels_) return 1;
  if (type_ == SampleType::uint8) return load_sample<std::uint8_t>(pixel(x, y), channel) / 255;
  if (type_ == SampleType::uint16) return load_sample<std::uint16_t>(pixel(x, y), channel) / 65535;
  return load_sample<float>(pixel(x, y), channel);
}

PixelDigest::PixelDigest(int width, int height, int channels) {
  const std::string layout = fmt::format("{}x{}x{}", width, height, channels);
  add(std::as_bytes(std::span(layout)));
}

void PixelDigest::add(std::span<const std::byte> bytes) {
  hash_ =
      crc64_ecma_refl(hash_, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
}

std::string PixelDigest::text() const { return fmt::format("{:016x}", hash_); }

std::string pixel_digest(const Image& image) {
  PixelDigest digest(image.width(), image.height(), image.channels());
  digest.add(image.bytes());
  for (const auto& pass : image.passes) digest.add(std::as_bytes(std::span(pass.second)));
  return digest.text();
}

}  // namespace ramify
