// Small renders of single trees, by which a user chooses among a tree's mutated copies (see
// breeding.hpp).
#pragma once

#include "image/image.hpp"
#include "scene/scene.hpp"

namespace ramify {

// In pixels.
inline constexpr int thumbnail_width = 400;
inline constexpr int thumbnail_height = 375;

/// Renders `scene.objects[object]` alone on plain ground under a clear sky, with the scene's seed,
/// season and light.
Image thumbnail_of(const Scene& scene, int object, int width = thumbnail_width);

}  // namespace ramify
