// Depth cueing: fades an object from its near side to its far side, as vector displays did. Its
// settings are a DepthCue (models/plants/style.hpp). BandShader, the editor's preview and the SVG
// exporter all use it.
#pragma once

#include <optional>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"
#include "raster/blended/stroke.hpp"

namespace ramify {

/// A pale haze blue, in linear RGB.
inline constexpr Color default_depth_cue_color{0.75F, 0.8F, 0.87F};

/// Returns `color` faded by how far back the world-space `position` is within Material::cue_bounds,
/// a sphere around the object. It fades toward the cue's own colour if that is set, or else toward
/// `background`, or else toward `default_depth_cue_color`.
inline Color depth_cued(const Color& color, const Vec3& position, const Material& material,
                        const View& view, const std::optional<Color>& background) {
  const DepthCue& cue = material.depth_cue;
  if (cue.amount == 0) return color;
  const Sphere& bounds = material.cue_bounds;
  const float behind = glm::dot(position - bounds.center, view.forward);
  const float fade = cue.amount * saturate(0.5F + behind / (2 * bounds.radius + 1e-20F));
  const Color far = cue.color.value_or(background.value_or(default_depth_cue_color));
  return blend_perceptually(color, far, fade);
}

/// Returns the colour of a stroke (a projected thin line), faded by the depth of its middle.
inline Color depth_cued(const Stroke& stroke, const View& view,
                        const std::optional<Color>& background) {
  if (stroke.material->depth_cue.amount == 0) return stroke.color;
  return depth_cued(stroke.color, view.unproject(stroke.middle()), *stroke.material, view,
                    background);
}

}  // namespace ramify
