// A generation of trees, side by side and numbered.
#pragma once

#include <span>

#include "image/image.hpp"

namespace ramify {

/// In rows, numbered from 1.
Image contact_sheet(std::span<const Image> thumbnails);

}  // namespace ramify
