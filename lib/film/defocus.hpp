// The second half of depth of field (see shading/focus_layers.hpp). Each cell of a layer is spread
// over a disk of its own radius, and the layers are composited from front to back.
//
// A layer holds only what shows from the middle of the lens. Its opacity is therefore its blurred
// coverage as a share of the blurred coverage of itself and all that is behind it, which leaves out
// whatever nearer layers hide. That is what keeps a blurred background whole around a sharp twig.
#pragma once

#include <span>

#include "shading/focus_layers.hpp"

namespace ramify {

/// Blurs and composites one band after another. It holds scratch buffers.
class Defocuser {
 public:
  /// Returns the distance in pixels from which a fragment can affect a pixel.
  static int reach_of(const ThinLens& lens);

  /// Overwrites `pixels` with the composite of the layers of the bands around it. See
  /// BandTarget::keeps_twigs for `keeps_twigs`.
  void composite(std::span<const FocusLayers* const> bands, bool keeps_twigs, BandPixels& pixels);

 private:
  /// Blurs one layer over the pixels of `area`. Returns nullptr if it has no fragments near them.
  const CellImage* blur_layer(std::span<const FocusLayers* const> bands, int layer,
                              const PixelRect& area);
  /// Returns the blur of FocusLayers::fill over the pixels of `area`.
  const CellImage& blur_fill(std::span<const FocusLayers* const> bands, const PixelRect& area);

  /// One layer's sums, and the coverage behind it, gathered from the bands.
  CellImage sums_;
  CellImage behind_;
  /// The blurred layer, in cells and in pixels.
  CellImage blurred_;
  CellImage interpolated_;
  /// For each pixel, the transmittance of the layers so far, and the opacity of the sharp one.
  CellImage progress_;
};

// The SIMD kernels behind Defocuser. A blurred layer has the channels of Layer::sums, except that
// `known_channel` holds the blurred coverage of the layer and all that is behind it.
inline constexpr int known_channel = FocusLayers::weight_channel;
inline constexpr int transmittance_channel = 0;
inline constexpr int sharp_opacity_channel = 1;

/// Spreads each cell of `sums` over its disk, into the cells of `blurred`. It overwrites the radii
/// and weights in `sums`, which with `behind` must reach a largest radius past `blurred`.
void spread_disks(CellImage& sums, const CellImage& behind, int cell_size, CellImage& blurred);

/// Where a layer is among the others.
enum class LayerPlace { in_front, sharp, behind, behind_twigs };
/// Adds a blurred layer, interpolated to pixels, behind those that are already in `pixels`.
void composite_layer(const CellImage& layer, int cell_size, LayerPlace place, CellImage& progress,
                     BandPixels& pixels);

}  // namespace ramify
