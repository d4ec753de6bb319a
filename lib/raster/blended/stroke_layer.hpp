// The blended layer of one band (a rectangle of the image). Its strokes, which are projected thin
// lines, disks, polygons and round particles (stroke.hpp), are composited front to back by their
// exact area in each pixel. Point samples would make a hairline sparkle, and 8-bit coverage would
// make it vanish. A Band draws the layer after all its opaque surfaces, and raster/resolve.hpp
// combines the two. Depths are inverse depths, so greater is nearer.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "core/buffer.hpp"
#include "raster/blended/screen_shape.hpp"
#include "raster/blended/stroke.hpp"
#include "raster/opaque/sample_buffer.hpp"

namespace ramify {

/// The blending state of a square of pixels. Strokes are thin, and on a slanting line a 4 by 4
/// square wastes far fewer SIMD lanes than a row of 16 pixels does.
struct alignas(buffer_alignment) StrokeBlock {
  static constexpr int side_bits = 2;
  static constexpr int side = 1 << side_bits;
  static constexpr int area = side * side;
  /// One value per pixel of the block, row by row.
  using Plane = std::array<float, area>;

  /// The maximum and minimum inverse depth of each pixel's opaque samples.
  Plane nearest;
  Plane farthest;
  /// The fraction of light that passes the strokes that are in front of all the pixel's samples.
  Plane transmittance;
  /// A stroke whose depth is between those of a pixel's samples attenuates each sample separately.
  /// This is the mean of those further transmittances, and is 1 until there is such a stroke.
  Plane mean_sample_transmittance;
  /// The accumulated red, green and blue of the unlit strokes, premultiplied by coverage.
  std::array<Plane, 3> color;
  /// The same for the radiance of the lit strokes, and their coverage.
  std::array<Plane, 3> radiance;
  Plane lit_coverage;
};

/// One stroke's contribution to the pixel at (x, y) in the image.
struct StrokeFragment {
  const Stroke& stroke;
  int x;
  int y;
  /// The fraction of the pixel that the stroke covers, after occlusion.
  float weight;
  float inverse_depth;
  /// The stroke's colour at this pixel, not premultiplied.
  Color color;
  /// False if the stroke only adds light, and hides nothing.
  bool covers;
};
/// Receives each stroke fragment as it is blended, in order to fill the compositing passes (extra
/// channels, such as depth; see film/exr_passes.hpp) and the layers for depth of field.
using FragmentCallback = std::function<void(const StrokeFragment&)>;

/// The number of strokes for which a band reserves memory. It is not a limit.
inline constexpr std::size_t reserved_strokes = 1U << 19U;

/// Sorts and blends a band's strokes, and holds the result. Coordinates are those of the image.
class StrokeLayer {
 public:
  /// `opaque` supplies the current band and its depths, and must outlive the layer.
  StrokeLayer(int max_width, int max_height, const SampleBuffer& opaque);

  /// Replaces the layer's contents with these shaded strokes. Of two at the same depth, the later
  /// is on top. The band's corner must be at multiples of StrokeBlock::side. `screen_shapes` has
  /// the geometry of the strokes that are not lines. `fragment_callback` may be empty.
  void draw(std::span<const Stroke> strokes, const ScreenShapes& screen_shapes,
            FragmentCallback fragment_callback);

  [[nodiscard]] const FragmentCallback& fragment_callback() const { return fragment_callback_; }

  /// True if the last `draw` had no strokes. The blocks then hold stale data.
  [[nodiscard]] bool empty() const { return !has_unlit_ && !has_lit_; }
  /// True if it had a stroke of that kind. The blocks' planes for the other kind are stale.
  [[nodiscard]] bool has_unlit() const { return has_unlit_; }
  [[nodiscard]] bool has_lit() const { return has_lit_; }
  [[nodiscard]] const PixelRect& pixels() const { return opaque_.pixels(); }

  /// Returns the block that contains a pixel.
  [[nodiscard]] StrokeBlock& block_at(int x, int y) { return blocks_[block_index(x, y)]; }
  [[nodiscard]] const StrokeBlock& block_at(int x, int y) const {
    return blocks_[block_index(x, y)];
  }
  /// Returns a pixel's index in the planes of its block.
  static int index_in_block(int x, int y) {
    return (y & (StrokeBlock::side - 1)) * StrokeBlock::side + (x & (StrokeBlock::side - 1));
  }

  /// Returns the transmittance of each sample, indexed like the opaque buffer. The values are valid
  /// only in pixels whose `mean_sample_transmittance` is not 1.
  [[nodiscard]] const float* sample_transmittance() const { return sample_transmittance_.data(); }
  [[nodiscard]] float* sample_transmittance() { return sample_transmittance_.data(); }
  [[nodiscard]] const SampleBuffer& opaque() const { return opaque_; }

  /// Returns the mean transmittance of a pixel's samples, counting as 0 each sample whose opaque
  /// surface hides a point at `inverse_depth`.
  [[nodiscard]] float transmittance_at(int x, int y, float inverse_depth) const;

 private:
  [[nodiscard]] int block_index(int x, int y) const {
    return ((y - pixels().top) >> StrokeBlock::side_bits) * blocks_per_row_ +
           ((x - pixels().left) >> StrokeBlock::side_bits);
  }
  /// Resets the blocks, and records the depth range of each pixel's opaque samples.
  void clear();
  /// Fills `order_`, nearest stroke first.
  void sort(std::span<const Stroke> strokes);

  const SampleBuffer& opaque_;
  int blocks_per_row_;
  bool has_unlit_ = false;
  bool has_lit_ = false;
  FragmentCallback fragment_callback_;
  Buffer<StrokeBlock> blocks_;
  Buffer<float> sample_transmittance_;
  /// Each entry has an integer that sorts by depth in its high 32 bits and a stroke's index in its
  /// low 32 bits.
  LargeVector<std::uint64_t> order_;
  /// Scratch space for the radix sort.
  LargeVector<std::uint64_t> sort_scratch_;
};

/// The SIMD kernel behind StrokeLayer::draw. Blends the strokes whose indices are in the low 32
/// bits of the entries of `order`, in that order.
void scan_strokes(StrokeLayer& layer, std::span<const Stroke> strokes,
                  const ScreenShapes& screen_shapes, std::span<const std::uint64_t> order);

}  // namespace ramify
