// An 8-bit texture that is being painted, and its encoding as PNG.
#pragma once

#include <string>

#include "core/color.hpp"
#include "image/image.hpp"

namespace ramify {

/// Threads may set different texels at once. Every texel must be set before the image is encoded.
class TextureImage {
 public:
  TextureImage(int width, int height, bool has_alpha)
      : image_(width, height, SampleType::uint8, has_alpha) {}

  /// Stores a linear colour as sRGB. An image without alpha ignores `alpha`.
  void set_color(int x, int y, const Color& color, float alpha = 1);
  /// Stores a normal of any length as glTF and OpenGL do: its X runs to the right of the image, its
  /// Y up the image, and its Z out of the surface.
  void set_normal(int x, int y, const Vec3& normal);
  /// Sets every texel, as set_color does.
  void fill_color(const Color& color, float alpha = 1);
  /// Gives every texel the normal of a flat surface.
  void fill_flat_normal();

  [[nodiscard]] std::string png() const;
  /// Returns a PNG with this image's alpha in all four channels.
  [[nodiscard]] std::string mask_png() const;

 private:
  void set(int x, int y, const std::array<std::byte, 4>& texel);
  /// Gives every texel the value of the one at the top left.
  void fill_from_corner();

  Image image_;
};

}  // namespace ramify
