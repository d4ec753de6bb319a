// The contact sheet that `ramify breed` writes: one image with the thumbnails of a tree's mutated
// copies in a numbered grid.
#pragma once

#include <span>

#include "image/image.hpp"

namespace ramify {

/// Returns an 8-bit RGB image with the thumbnails in rows, labelled from 1. Each thumbnail must
/// have the size that thumbnail_of (thumbnail.hpp) gives it.
Image contact_sheet(std::span<const Image> thumbnails);

}  // namespace ramify
