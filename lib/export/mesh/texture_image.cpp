#include "export/mesh/texture_image.hpp"

#include "image/files/write.hpp"

namespace ramify {
namespace {

std::byte linear_byte(float value) {
  return static_cast<std::byte>(floor_to_int(255 * saturate(value) + 0.5F));
}

/// Searches the boundaries between the codes, which is many times quicker than linear_to_srgb.
std::byte srgb_byte(float linear) {
  static const std::array<float, 255> boundaries = [] {
    std::array<float, 255> all{};
    for (int code = 0; float& boundary : all)
      boundary = srgb_to_linear((to_float(code++) + 0.5F) / 255);
    return all;
  }();
  return static_cast<std::byte>(std::ranges::lower_bound(boundaries, linear) - boundaries.begin());
}

}  // namespace

void TextureImage::set(int x, int y, const std::array<std::byte, 4>& texel) {
  std::copy_n(texel.begin(), image_.channels(),
              &image_.bytes()[image_.index_of(x, y) * image_.channels()]);
}

void TextureImage::set_color(int x, int y, const Color& color, float alpha) {
  set(x, y, {srgb_byte(color.r), srgb_byte(color.g), srgb_byte(color.b), linear_byte(alpha)});
}

void TextureImage::set_normal(int x, int y, const Vec3& normal) {
  const Vec3 value = 0.5F + direction_or(normal, {0, 0, 1}) / 2.0F;
  set(x, y, {linear_byte(value.x), linear_byte(value.y), linear_byte(value.z), linear_byte(1)});
}

void TextureImage::fill_color(const Color& color, float alpha) {
  set_color(0, 0, color, alpha);
  fill_from_corner();
}

void TextureImage::fill_flat_normal() {
  set_normal(0, 0, {0, 0, 1});
  fill_from_corner();
}

void TextureImage::fill_from_corner() {
  const std::span<std::byte> bytes = image_.bytes();
  const std::size_t stride = image_.channels();
  for (std::size_t index = stride; index < bytes.size(); ++index)
    bytes[index] = bytes[index - stride];
}

std::string TextureImage::png() const { return png_bytes_of(image_); }

std::string TextureImage::mask_png() const {
  constexpr std::size_t channels = 4;
  Image mask(image_.width(), image_.height(), SampleType::uint8, true);
  for (std::size_t texel = 0; texel < mask.bytes().size(); texel += channels)
    std::ranges::fill(mask.bytes().subspan(texel, channels), image_.bytes()[texel + channels - 1]);
  return png_bytes_of(mask);
}

}  // namespace ramify
