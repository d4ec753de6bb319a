// Turns a scene's lens and film settings into the FilmResponse with which its bands are developed.
#pragma once

#include "film/develop.hpp"
#include "image/image.hpp"
#include "render/prepared_scene.hpp"

namespace ramify {

/// Returns the framing with its View::far_blur set from the camera's lens.
Framing with_blur(Framing framing, const Camera& camera);

/// `prepared` must have been lit. `sample_type` is that of the image, since a float image may skip
/// the tone curve.
FilmResponse film_response_of(const Scene& scene, const PreparedScene& prepared,
                              SampleType sample_type);

}  // namespace ramify
