// Draws what is behind the scene: the sky with its sun and clouds, or a plain colour. This is
// BandShader's last step for each band (a rectangle of the image).
#pragma once

#include <optional>

#include "shading/backdrop/cloud_lattice.hpp"

namespace ramify {

/// Holds scratch buffers for the clouds, so each thread needs its own.
class Backdrop {
 public:
  /// `environment` must outlive the backdrop. `max_width` is the width of the widest band, in
  /// pixels.
  Backdrop(const Environment& environment, int max_width);

  /// Adds the backdrop to the uncovered fraction of each pixel, which makes the pixels opaque. Does
  /// nothing if the background is transparent.
  void draw(const View& view, BandPixels& pixels);

 private:
  void draw_sky(const View& view, BandPixels& pixels);

  const Environment& environment_;
  /// Unset if the environment has no clouds.
  std::optional<CloudLattice> clouds_;
};

}  // namespace ramify
