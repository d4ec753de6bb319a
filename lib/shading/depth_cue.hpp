// Fading a plant from its near side to its far one, as a vector display did.
#pragma once

#include <optional>

#include "geometry/primitives.hpp"
#include "geometry/view.hpp"
#include "raster/blended/stroke.hpp"

namespace ramify {

/// Unless the cue has a colour of its own, it fades toward the background's, or that of haze.
inline Color depth_cued(const Color& color, const Vec3& position, const Material& material,
                        const View& view, const std::optional<Color>& background) {
  const DepthCue& cue = material.depth_cue;
  if (cue.amount == 0) return color;
  const Sphere& bounds = material.cue_bounds;
  const float behind = glm::dot(position - bounds.center, view.forward);
  const float fade = cue.amount * saturate(0.5F + behind / (2 * bounds.radius + 1e-20F));
  const Color far = cue.color.value_or(background.value_or(Color{0.75F, 0.8F, 0.87F}));
  return blend_evenly(color, far, fade);
}

inline Color depth_cued(const Stroke& stroke, const View& view,
                        const std::optional<Color>& background) {
  if (stroke.material->depth_cue.amount == 0) return stroke.color;
  return depth_cued(stroke.color, view.unproject(stroke.middle()), *stroke.material, view,
                    background);
}

}  // namespace ramify
