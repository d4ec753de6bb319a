// Converts any image to opaque 8-bit sRGB pixels, for a format or a viewer that has no
// transparency.
#pragma once

#include "image/image.hpp"

namespace ramify {

/// Returns the image composited over white in linear light, as the renderer would have done with a
/// white background. Values above 1 are clamped. If the image is a tile, the result keeps its
/// offset in the whole picture. It keeps its tags (text metadata), but not its render passes (extra
/// channels, such as depth).
Image flatten_over_white(const Image& image);

}  // namespace ramify
