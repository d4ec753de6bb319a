// Depth cueing: fades an object from its near side to its far side, as vector displays did. The
// band shader, the editor's preview and the SVG exporter all use it.
#pragma once

#include <optional>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"
#include "raster/blended/stroke.hpp"

namespace ramify {

/// Returns `color` faded by how far back the world-space `position` is within the material's cue
/// bounds. It fades toward the cue's own colour if that is set, or else toward `background`, or
/// else toward a pale haze blue.
inline Color depth_cued(const Color& color, const Vec3& position, const Material& material,
                        const View& view, const std::optional<Color>& background) {
  const DepthCue& cue = material.depth_cue;
  if (cue.amount == 0) return color;
  const Sphere& bounds = material.cue_bounds;
  const float behind = glm::dot(position - bounds.center, view.forward);
  const float fade = cue.amount * saturate(0.5F + behind / (2 * bounds.radius + 1e-20F));
  const Color far = cue.color.value_or(background.value_or(Color{0.75F, 0.8F, 0.87F}));
  return blend_perceptually(color, far, fade);
}

/// Returns a stroke's colour, faded by the depth of its middle.
inline Color depth_cued(const Stroke& stroke, const View& view,
                        const std::optional<Color>& background) {
  if (stroke.material->depth_cue.amount == 0) return stroke.color;
  return depth_cued(stroke.color, view.unproject(stroke.middle()), *stroke.material, view,
                    background);
}

}  // namespace ramify
