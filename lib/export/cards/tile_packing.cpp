#include "export/cards/tile_packing.hpp"

#include <numeric>
#include <optional>

namespace ramify {
namespace {

/// Fills shelves from the top, with the tiles in the given order. Returns nothing if they do not
/// fit.
std::optional<std::vector<PixelRect>> shelved(std::span<const Vec2> sizes,
                                              std::span<const std::size_t> order,
                                              float texels_per_unit, int side, int margin) {
  std::vector<PixelRect> tiles(sizes.size());
  int left = 0;
  int top = 0;
  int bottom = 0;
  for (const std::size_t index : order) {
    const int width = std::max(ceil_to_int(sizes[index].x * texels_per_unit), 1) + 2 * margin;
    const int height = std::max(ceil_to_int(sizes[index].y * texels_per_unit), 1) + 2 * margin;
    if (left + width > side) {
      left = 0;
      top = bottom;
    }
    bottom = std::max(bottom, top + height);
    if (width > side || bottom > side) return std::nullopt;
    tiles[index] = {left + margin, top + margin, left + width - margin, top + height - margin};
    left += width;
  }
  return tiles;
}

}  // namespace

std::vector<PixelRect> pack_tiles(std::span<const Vec2> sizes, int texture_side, int margin) {
  constexpr int bisections = 16;
  std::vector<std::size_t> tallest_first(sizes.size());
  std::iota(tallest_first.begin(), tallest_first.end(), 0);
  std::ranges::sort(tallest_first, {},
                    [sizes](std::size_t index) { return std::pair(-sizes[index].y, index); });
  float fitting = 0;
  float too_large = to_float(texture_side) / sizes[tallest_first[0]].y;
  for (int step = 0; step < bisections; ++step) {
    const float scale = (fitting + too_large) / 2;
    (shelved(sizes, tallest_first, scale, texture_side, margin) ? fitting : too_large) = scale;
  }
  return shelved(sizes, tallest_first, fitting, texture_side, margin).value();
}

}  // namespace ramify
