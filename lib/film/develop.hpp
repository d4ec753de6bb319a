// Develops a band (a rectangle of the image): turns the radiance that shading has exposed into
// finished pixels. In order, it applies depth of field, bloom, the sun's flare and the tone curve.
// Unlit colours take part only in the first.
#pragma once

#include <optional>
#include <span>

#include "core/tone_curve.hpp"
#include "film/defocus.hpp"

namespace ramify {

/// What the lens and the film do to a picture.
struct FilmResponse {
  View view;
  Tone tone = Tone::filmic;
  /// Unset for a pinhole.
  std::optional<ThinLens> lens{};
  /// The scene's `image.glare`, or 0 if nothing is lit.
  float glare = 0;
  /// The exposed light that reaches the lens straight from the sun, and a unit vector toward it.
  Color sunlight{};
  Vec3 to_sun = world_up;

  /// Returns the distance in pixels beyond which no pixel affects another.
  [[nodiscard]] int reach() const;
};

/// What a band leaves for the bands around it to be developed with.
struct Spill {
  explicit Spill(const FilmResponse& response);

  /// Sums the band's radiance into `glare_cells`.
  void record_glare(const FilmResponse& response, BandPixels& pixels);

  /// The lit channels of the band's pixels, at a reduced resolution.
  CellImage glare_cells;
  /// Unset for a pinhole. BandShader fills them.
  std::optional<FocusLayers> layers;
};

/// Develops one band after another. It holds scratch buffers, so each thread needs its own.
class BandDeveloper {
 public:
  /// `response` must outlive the developer.
  explicit BandDeveloper(const FilmResponse& response);

  /// Develops `pixels` in place. `spills` must include that of every band which is within the
  /// response's reach, this one's too, in any order.
  void develop(BandPixels& pixels, std::span<const Spill* const> spills);

 private:
  /// Fills `bloom_` with the blurred radiance and lit coverage at each pixel of `area`.
  void blur_glare(const PixelRect& area, std::span<const Spill* const> spills);

  const FilmResponse& response_;
  Defocuser defocuser_;
  /// The halves of the Gaussians whose sum is the bloom's kernel, in cells.
  std::vector<std::vector<float>> bloom_kernels_;
  CellImage window_;
  CellImage blurred_;
  CellImage bloom_;
};

/// The SIMD kernel behind BandDeveloper::develop, for everything after the depth of field. `bloom`
/// is nullptr if there is no glare.
void finish_pixels(const FilmResponse& response, const CellImage* bloom, BandPixels& pixels);

}  // namespace ramify
