// A small float image whose cells are squares of pixels, for the effects that work at a reduced
// resolution: glare and depth of field. Cell (x, y) starts at the pixel (x, y) times the cell's
// size, in every band, so that the cells of neighbouring bands join up.
#pragma once

#include <span>
#include <vector>

#include "core/pixel_rect.hpp"

namespace ramify {

/// Each channel is a separate plane. A SIMD vector may run past the end of any row.
class CellImage {
 public:
  /// Makes the image cover `cells` with zeros, reusing its memory.
  void reset(const PixelRect& cells, int channels);
  /// Adds channels of zeros, until there are `channels`.
  void widen(int channels);
  /// Copies the cells that `other` shares with this image, in the channels that both have.
  void paste(const CellImage& other);

  [[nodiscard]] const PixelRect& cells() const { return cells_; }
  [[nodiscard]] int channels() const { return channels_; }
  /// The distances in floats from one row to the next, and from one channel to the next.
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] int plane_size() const { return plane_size_; }
  [[nodiscard]] float* at(int channel, int x, int y) { return &values_[index_of(channel, x, y)]; }
  [[nodiscard]] const float* at(int channel, int x, int y) const {
    return &values_[index_of(channel, x, y)];
  }

 private:
  [[nodiscard]] int index_of(int channel, int x, int y) const {
    return channel * plane_size_ + (y - cells_.top) * stride_ + x - cells_.left;
  }

  PixelRect cells_;
  int channels_ = 0;
  int stride_ = 0;
  int plane_size_ = 0;
  std::vector<float> values_;
};

/// Returns the cells of `size` pixels that touch `pixels`, whose corner must not be negative.
PixelRect cells_over(const PixelRect& pixels, int size);

/// Adds `weight` times a plane of `area`, whose rows are `stride` floats apart, to one channel of
/// `sums`, in which a cell is `size` times as wide. The area's corner must be a cell's.
void add_to_cells(const float* plane, int stride, const PixelRect& area, int size, float weight,
                  CellImage& sums, int channel);

/// Adds to `sums` the convolution of `source` along both axes with a symmetric kernel, given from
/// its middle outward. `source` must reach that much farther than `sums` on every side.
void add_blurred(const CellImage& source, std::span<const float> kernel, CellImage& sums);

/// Makes `pixels` cover `area` with the bilinear interpolation of `source`, whose cells are `size`
/// pixels wide. `source` must reach a cell past the area on every side.
void interpolate_cells(const CellImage& source, int size, const PixelRect& area, CellImage& pixels);

}  // namespace ramify
