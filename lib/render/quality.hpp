// What each quality level spends.
#pragma once

#include "geometry/primitive_sink.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct QualitySettings {
  /// Of opaque surfaces, in each pixel.
  int samples = 0;
  LodThresholds lod{};
  int shadow_taps = 0;
  float shadow_texel_pixels = 0;
  int light_grid_cells = 0;
  /// Clouds are lit on about so many rows of the image.
  int cloud_rows = 0;
};

QualitySettings quality_settings(Quality quality);

}  // namespace ramify
