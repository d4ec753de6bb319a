// Test helpers that render a scene from its JSON text, and measure the image.
#pragma once

#include <string>
#include <vector>

#include "geometry/view.hpp"
#include "render/render.hpp"
#include "scene/load.hpp"

namespace ramify {

/// Renders a scene to a float image, in linear light with premultiplied alpha.
inline Image picture_of(const std::string& scene, const std::vector<Override>& overrides = {}) {
  return render(parse_scene(scene, "scene.json", overrides), {.sample_type = SampleType::float32})
      .image;
}

inline Color color_at(const Image& image, int x, int y) {
  return {image.sample(x, y, 0), image.sample(x, y, 1), image.sample(x, y, 2)};
}

inline Color mean_color(const Image& image, const PixelRect& area) {
  glm::dvec3 sum{0};
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; ++x) sum += color_at(image, x, y);
  }
  return sum / static_cast<double>(area.width() * area.height());
}

/// Returns the mean luminance of an area.
inline float brightness(const Image& image, const PixelRect& area) {
  return luminance(mean_color(image, area));
}

/// Returns the rectangle of the whole image.
inline PixelRect whole(const Image& image) { return {0, 0, image.width(), image.height()}; }

inline double mean_alpha(const Image& image) {
  double sum = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) sum += image.sample(x, y, 3);
  }
  return sum / image.width() / image.height();
}

}  // namespace ramify
