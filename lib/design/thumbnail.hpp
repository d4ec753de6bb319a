// A small picture by which to judge a tree.
#pragma once

#include "image/image.hpp"
#include "scene/scene.hpp"

namespace ramify {

inline constexpr int thumbnail_width = 400;
inline constexpr int thumbnail_height = 375;

/// One object of a scene, alone on a plain meadow, in that scene's season and light.
Image thumbnail_of(const Scene& scene, int object);

}  // namespace ramify
