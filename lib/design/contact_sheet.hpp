// A generation of trees, side by side and numbered.
#pragma once

#include <span>

#include "image/image.hpp"
#include "scene/scene.hpp"

namespace ramify {

inline constexpr int portrait_width = 400;
inline constexpr int portrait_height = 375;

/// One object of a scene, alone on a plain meadow, in that scene's season and light.
Image portrait_of(const Scene& scene, int object);

/// In rows, numbered from 1.
Image contact_sheet(std::span<const Image> portraits);

}  // namespace ramify
