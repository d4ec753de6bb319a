// WebP, through libwebp itself. OpenImageIO multiplies a WebP's colours by alpha in 8 bits, in both
// directions, which ruins dark and faint pixels.
#pragma once

#include "image/oiio/interface.hpp"

namespace ramify {

// Both throw std::runtime_error.
void encode_webp(OiioEncoding& job);
void decode_webp(OiioDecoding& job);

}  // namespace ramify
