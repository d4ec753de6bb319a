// The light that a scene would have without its plants: the sun, the sky, and what the ground
// reflects of both. The LightGrid starts from it.
#pragma once

#include "lighting/environment.hpp"

namespace ramify {

/// Reads the environment's land, cover, atmosphere and `has_sky`.
OpenLight open_light_of(const Environment& environment);

}  // namespace ramify
