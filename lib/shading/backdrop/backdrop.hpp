// Draws what is behind the scene: the sky with its sun and clouds, or a plain colour. This is
// BandShader's last step for each band (a rectangle of the image).
#pragma once

#include <optional>

#include "shading/backdrop/cloud_lattice.hpp"
#include "shading/band_target.hpp"

namespace ramify {

/// The angular radius of the sun's disk as drawn, in radians. A lens spreads it a little beyond its
/// true 0.27 degrees.
inline constexpr float sun_disk_radius = radians(0.32F);
/// The disk's radiance, per unit of sunlight. The true ratio, 46,000, would overflow an EXR's half
/// floats, so the flare (film/develop.hpp) stands for the rest.
inline constexpr float sun_disk_gain = 60;

/// Holds scratch buffers for the clouds, so each thread needs its own.
class Backdrop {
 public:
  /// `environment` must outlive the backdrop. `max_width` is the width of the widest band, in
  /// pixels.
  Backdrop(const Environment& environment, int max_width);

  /// Adds the backdrop to the uncovered fraction of each pixel, which makes the pixels opaque
  /// unless the background is transparent.
  void draw(const View& view, const BandTarget& target);

 private:
  void draw_sky(const View& view, const BandTarget& target);
  void draw_background(const BandTarget& target) const;

  const Environment& environment_;
  /// Unset if the environment has no clouds.
  std::optional<CloudLattice> clouds_;
};

}  // namespace ramify
