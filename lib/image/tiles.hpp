// Divides a picture into tiles that can be rendered separately (--tile), and reassembles rendered
// tiles or regions into the whole picture (`ramify stitch`).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "image/image.hpp"

namespace ramify {

/// Returns "X,Y,W,H", the form that --region takes.
std::string region_text(const PixelRect& area);

/// Returns tile `index` of a picture of `width` by `height` pixels that is divided into a grid of
/// `count` tiles, each as nearly square as possible. Tiles are numbered from 0 along rows from the
/// top left. Returns nullopt if the picture has too few pixels for such a grid.
std::optional<PixelRect> tile_area(int index, int count, int width, int height);

/// Assembles a picture from its tiles, taken one at a time so that only the result stays in memory.
class Stitcher {
 public:
  /// Copies a tile into the picture; `name` identifies it in messages. Throws InputError if the
  /// image is not a tile, belongs to a different render, or overlaps an earlier tile.
  void add(const Image& tile, const std::string& name);

  /// Returns the whole picture. At least one tile must have been added. Throws InputError, naming
  /// the region, if the tiles leave a gap.
  [[nodiscard]] Image finish() &&;

 private:
  /// A tile that has been added.
  struct PlacedTile {
    std::string name;
    PixelRect area;
    /// The value of its tag::tile, "I/N". Empty for a region that was not requested as a tile.
    std::string number;
  };

  /// Throws InputError unless the tile has the first tile's frame, seed, picture size, revision,
  /// scene and channels.
  void require_same_render(const Image& tile, const std::string& name) const;
  /// Returns the topmost rectangle that no tile covers, which is empty if there is no gap.
  [[nodiscard]] PixelRect first_gap() const;
  /// Returns the absent tiles as the end of an error message, such as "; missing: 3/4". It is empty
  /// unless all tiles are numbered within one grid and some are absent.
  [[nodiscard]] std::string missing_numbers() const;

  /// Allocated when the first tile is added.
  std::optional<Image> picture_;
  /// The first tile's tag::flags.
  std::string first_flags_;
  std::vector<PlacedTile> tiles_;
};

}  // namespace ramify
