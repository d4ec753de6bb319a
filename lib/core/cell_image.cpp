#include "core/cell_image.hpp"

#include "core/math.hpp"
#include "core/simd/targets.hpp"

namespace ramify {
namespace {

void add_row(const float* from, float weight, int count, float* to) {
  for (int i = 0; i < count; ++i) to[i] += weight * from[i];
}

/// The two cells whose centres are on either side of a pixel's centre.
struct Between {
  Between(int pixel, int size) {
    const float place = (to_float(pixel) + 0.5F) / to_float(size) - 0.5F;
    first = floor_to_int(place);
    amount = place - to_float(first);
  }

  int first;
  /// From 0 at the first cell to 1 at the next.
  float amount;
};

}  // namespace

void CellImage::reset(const PixelRect& cells, int channels) {
  cells_ = cells;
  stride_ = cells.width() + max_lanes;
  // The spare floats also keep the planes from sharing the same sets of the processor's cache.
  plane_size_ = stride_ * cells.height() + max_lanes;
  values_.clear();
  channels_ = 0;
  widen(channels);
}

void CellImage::widen(int channels) {
  channels_ = std::max(channels_, channels);
  values_.resize(static_cast<std::size_t>(plane_size_) * channels_);
}

void CellImage::paste(const CellImage& other) {
  const PixelRect shared = intersection(cells_, other.cells_);
  for (int channel = 0; channel < std::min(channels_, other.channels_) && !shared.empty();
       ++channel) {
    for (int y = shared.top; y < shared.bottom; ++y)
      std::copy_n(other.at(channel, shared.left, y), shared.width(), at(channel, shared.left, y));
  }
}

PixelRect cells_over(const PixelRect& pixels, int size) {
  return {pixels.left / size, pixels.top / size, (pixels.right + size - 1) / size,
          (pixels.bottom + size - 1) / size};
}

void add_to_cells(const float* plane, int stride, const PixelRect& area, int size, float weight,
                  CellImage& sums, int channel) {
  const PixelRect cells = cells_over(area, size);
  std::vector<float> columns(static_cast<std::size_t>(cells.width()) * size);
  for (int row = 0; row < cells.height(); ++row) {
    std::ranges::fill(columns, 0.0F);
    for (int y = row * size; y < std::min((row + 1) * size, area.height()); ++y)
      add_row(plane + y * stride, weight, area.width(), columns.data());
    float* to = sums.at(channel, cells.left, cells.top + row);
    for (int offset = 0; offset < size; ++offset) {
      for (int cell = 0; cell < cells.width(); ++cell) to[cell] += columns[cell * size + offset];
    }
  }
}

void add_blurred(const CellImage& source, std::span<const float> kernel, CellImage& sums) {
  const int reach = static_cast<int>(kernel.size()) - 1;
  const PixelRect& cells = sums.cells();
  std::vector<float> row(cells.width() + 2 * reach);
  for (int channel = 0; channel < sums.channels(); ++channel) {
    for (int y = cells.top; y < cells.bottom; ++y) {
      std::ranges::fill(row, 0.0F);
      for (int offset = -reach; offset <= reach; ++offset) {
        add_row(source.at(channel, cells.left - reach, y + offset), kernel[std::abs(offset)],
                static_cast<int>(row.size()), row.data());
      }
      for (int offset = -reach; offset <= reach; ++offset) {
        add_row(&row[reach + offset], kernel[std::abs(offset)], cells.width(),
                sums.at(channel, cells.left, y));
      }
    }
  }
}

void interpolate_cells(const CellImage& source, int size, const PixelRect& area,
                       CellImage& pixels) {
  pixels.reset(area, source.channels());
  const int width = area.width();
  std::vector<Between> columns;
  columns.reserve(width);
  for (int x = area.left; x < area.right; ++x) columns.emplace_back(x, size);
  std::vector<float> upper(width);
  std::vector<float> lower(width);
  for (int channel = 0; channel < source.channels(); ++channel) {
    const auto expand = [&](int cell_row, std::vector<float>& to) {
      const float* cells = source.at(channel, source.cells().left, cell_row);
      for (int i = 0; i < width; ++i) {
        const float* pair = cells + (columns[i].first - source.cells().left);
        to[i] = blend(pair[0], pair[1], columns[i].amount);
      }
    };
    int lower_row = Between(area.top, size).first;
    expand(lower_row, lower);
    for (int y = area.top; y < area.bottom; ++y) {
      const Between rows(y, size);
      if (rows.first == lower_row) {
        std::swap(upper, lower);
        expand(++lower_row, lower);
      }
      float* to = pixels.at(channel, area.left, y);
      for (int i = 0; i < width; ++i) to[i] = blend(upper[i], lower[i], rows.amount);
    }
  }
}

}  // namespace ramify
