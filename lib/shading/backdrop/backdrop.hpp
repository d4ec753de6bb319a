// The backdrop: sky, sun and clouds, or a plain colour, wherever a band's pixels are still open.
#pragma once

#include <optional>

#include "shading/backdrop/cloud_lattice.hpp"

namespace ramify {

class Backdrop {
 public:
  Backdrop(const Environment& environment, int max_width);

  /// Leaves the pixels open only if the background is transparent.
  void draw(const View& view, BandPixels& pixels);

 private:
  void draw_sky(const View& view, BandPixels& pixels);

  const Environment& environment_;
  std::optional<CloudLattice> clouds_;
};

}  // namespace ramify
