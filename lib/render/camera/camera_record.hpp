// Describes the placed camera to other programs, so that they can match a picture whose camera was
// chosen automatically.
#pragma once

#include "image/image.hpp"
#include "render/camera/framing.hpp"

namespace ramify {

/// Returns the settings that put a camera where `framing` has it, with nothing left to be chosen.
/// `asked` are the settings from which the framing was made.
Camera placed_camera(const Camera& asked, const Framing& framing);

CameraMatrices camera_matrices(const View& view);

}  // namespace ramify
