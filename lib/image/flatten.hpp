// Converts any image to opaque 8-bit pixels, for a format or a viewer that has no transparency.
#pragma once

#include "image/image.hpp"

namespace ramify {

/// Returns the image composited over white in linear light, as the renderer would have done with a
/// white background. The result keeps the window and the tags, but not the render passes.
Image flatten_over_white(const Image& image);

}  // namespace ramify
