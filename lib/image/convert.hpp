// The SIMD kernel behind Image::store. It converts the renderer's separate arrays of linear,
// premultiplied channels to a file's interleaved samples, as SampleType describes them.
#pragma once

#include <cstddef>

#include "image/image.hpp"

namespace ramify {

/// Writes exactly run.count pixels to `pixels`, which is aligned for the sample type.
void convert_run(const PixelRun& run, SampleType type, bool has_alpha, std::byte* pixels);

}  // namespace ramify
