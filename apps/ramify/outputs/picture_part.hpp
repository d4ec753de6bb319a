// The part of each picture that `ramify render` draws, as chosen by --region or --tile.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/commands.hpp"
#include "core/pixel_rect.hpp"

namespace ramify {

/// A rectangular region, one tile of a grid, or (by default) the whole picture.
class PicturePart {
 public:
  /// Returns one part for each tile that --tile names, or else a single part. Throws InputError for
  /// a malformed flag.
  static std::vector<PicturePart> parts_of(const RenderArguments& arguments);

  /// Returns the part's pixels in a picture of this size. Throws InputError if the part does not
  /// fit.
  [[nodiscard]] PixelRect area_in(int width, int height) const;

  [[nodiscard]] bool is_tile() const { return tile_.has_value(); }
  /// Returns the tile's index, counted from 0, or 0 if the part is not a tile.
  [[nodiscard]] int tile_index() const { return tile_ ? tile_->index : 0; }
  /// Returns "I/N": the tile's index and the number of tiles. The part must be a tile.
  [[nodiscard]] std::string tile_label() const;
  /// Returns what a default file name has before its extension, such as ".tile{tile}", so that a
  /// part never overwrites the whole picture.
  [[nodiscard]] std::string name_suffix() const;

 private:
  struct Tile {
    int index = 0;
    int count = 0;
  };

  /// X, Y, width and height in pixels, if the part is a region.
  std::optional<std::vector<int>> region_;
  std::optional<Tile> tile_;
};

}  // namespace ramify
