// Converts any image to opaque 8-bit pixels, for a format or a viewer that has no transparency.
#pragma once

#include "image/image.hpp"

namespace ramify {

/// Returns the image composited over white in linear light, as the renderer would have done with a
/// white background. The result keeps the image's position in the whole picture and its tags (text
/// metadata), but not its render passes (extra channels, such as depth).
Image flatten_over_white(const Image& image);

}  // namespace ramify
