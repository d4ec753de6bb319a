// The first half of depth of field. As a band is shaded, each fragment is added to one of several
// layers, by how far out of focus it is. The film then blurs the layers and composites them (see
// film/defocus.hpp). A twig and the hill behind it share a pixel but never a layer, so neither
// takes the other's blur, as it would if each pixel had one depth.
#pragma once

#include <vector>

#include "core/cell_image.hpp"
#include "raster/resolve.hpp"

namespace ramify {

/// The blur of a thin lens, in pixels.
struct ThinLens {
  /// 1 / the distance that is in focus.
  float focus_inverse_depth = 0;
  /// The radius of the circle of confusion, per unit of inverse depth from there.
  float radius_per_inverse_depth = 0;
  /// The limit on that radius, which is below `FocusLayers::largest_radius`.
  float max_radius = 0;

  /// Returns the radius: positive in front of the plane of focus, and negative behind it.
  [[nodiscard]] float radius_at(float inverse_depth) const {
    return std::clamp((inverse_depth - focus_inverse_depth) * radius_per_inverse_depth, -max_radius,
                      max_radius);
  }
};

/// One band's fragments, in layers. A layer holds one octave of blur radii on one side of the plane
/// of focus, and the sharp layer in the middle holds the radii under `sharp_radius` on both sides.
class FocusLayers {
 public:
  static constexpr float sharp_radius = 2;
  static constexpr float largest_radius = 512;

  /// The channels of Layer::sums. The channels of a PixelValue follow them, the unlit ones only if
  /// some fragment needs them.
  static constexpr int coverage_channel = 0;
  /// The radii, each times its fragment's weight, and the sum of those weights.
  static constexpr int radius_channel = 1;
  static constexpr int weight_channel = 2;
  static constexpr int first_value_channel = 3;

  struct Layer {
    /// The layer's largest radius, and the width of its cells, in pixels.
    float max_radius;
    int cell_size;
    /// The sums over the fragments in each cell. It has no channels if there are none.
    CellImage sums{};
    /// The summed coverage of the fragments in all farther layers.
    CellImage behind{};
  };

  /// The width of a cell of `fill`, in pixels.
  static constexpr int fill_cell_size = 4;

  explicit FocusLayers(const ThinLens& lens);

  /// Empties the layers for a new band, whose corner must be on the grid of bands.
  void begin(const PixelRect& area);
  /// Adds a fragment, whose `value` is premultiplied by `weight`. It hides what is behind it unless
  /// it only adds light, for which `covers` is false.
  void add(int x, int y, float inverse_depth, const PixelValue& value, float weight,
           bool covers = true);
  /// Fills in Layer::behind and `fill`, after the last fragment.
  void finish();

  [[nodiscard]] const ThinLens& lens() const { return lens_; }
  /// Returns the layers, the nearest first.
  [[nodiscard]] std::span<const Layer> layers() const { return layers_; }
  [[nodiscard]] int sharp_layer() const { return static_cast<int>(layers_.size()) / 2; }
  /// Returns sums like a layer's, over all the layers, in which a blurred foreground hardly counts.
  /// Blurred, they give a likely colour for what that foreground hides from the middle of the lens.
  [[nodiscard]] const CellImage& fill() const { return fill_; }

 private:
  void add_to_fill(const Layer& layer, float weight);

  ThinLens lens_;
  PixelRect area_;
  std::vector<Layer> layers_;
  /// For each layer that has fragments, its coverage of each pixel.
  std::vector<CellImage> coverages_;
  /// The running sum of those, from the back.
  CellImage farther_;
  CellImage fill_;
};

}  // namespace ramify
