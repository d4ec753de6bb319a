// The numbers behind `image.quality`: how many samples, and how much detail, each level uses.
#pragma once

#include "geometry/primitive_sink.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct QualitySettings {
  /// Coverage samples per pixel, for opaque surfaces.
  int samples = 0;
  LodThresholds lod{};
  /// See PlantInstances::set_cameras.
  float baked_height = 0;
  /// Shadow map lookups per shaded point.
  int shadow_taps = 0;
  /// The picture pixels that one shadow map texel spans, at the far end of its cascade (the range
  /// of depths that the map serves).
  float shadow_texel_pixels = 0;
  /// The maximum number of cells in the finest level of the LightGrid, which holds the indirect
  /// light.
  int light_grid_cells = 0;
  /// Clouds are ray-marched on about this many rows of the image, and interpolated between them.
  int cloud_rows = 0;
  /// The number of rays that are marched through the mist.
  int mist_rays = 0;
};

QualitySettings quality_settings(Quality quality);

}  // namespace ramify
