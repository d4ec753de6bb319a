// The camera's light meter. The Atmosphere is already scaled for the open air; the meter adapts
// that exposure to where the camera stands and looks. It reads the LightGrid and the sky along a
// few rays, and never the pixels, so every tile of a picture gets the same result.
#pragma once

#include "geometry/view.hpp"
#include "lighting/environment.hpp"

namespace ramify {

/// Returns the factor for the exposure: above 1 where plants shade most of the view, below 1 where
/// the view faces a glaring sky, and otherwise exactly 1. It depends only on ratios of light, so
/// doubling every light does not change it. `focus` is the depth of the subject.
float metered_gain(const Environment& environment, const View& view, float focus);

}  // namespace ramify
