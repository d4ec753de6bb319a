// The WebP codec of the OpenImageIO module. It calls libwebp directly, because OpenImageIO converts
// a WebP's colours to and from premultiplied alpha in 8 bits, which ruins dark and faint pixels.
#pragma once

#include "image/oiio/interface.hpp"

namespace ramify {

/// Encodes `job.image` into `job.file`, lossily, with its tags (text metadata) as Exif. Throws
/// std::runtime_error on failure.
void encode_webp(OiioEncoding& job);
/// Reads `job.path` into an image from `job.make_image`. Throws std::runtime_error on failure.
void decode_webp(OiioDecoding& job);

}  // namespace ramify
