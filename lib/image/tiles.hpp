// Cutting a picture into tiles, and putting regions together again.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "image/image.hpp"

namespace ramify {

/// "X,Y,W,H", as --region takes it.
std::string region_text(const PixelRect& area);

/// Tile `index` of a grid of `count` that are as near to square as can be, counted along rows from
/// the top left. Nothing if the picture has too few pixels for such a grid.
std::optional<PixelRect> tile_area(int index, int count, int width, int height);

/// Takes the regions of one picture one at a time, so that only the picture stays in memory.
class Stitcher {
 public:
  /// Throws InputError, naming this tile and an earlier one, if it is of another picture or
  /// overlaps it.
  void add(const Image& tile, const std::string& name);

  /// After at least one tile. Throws InputError, naming the place, if there is a gap.
  [[nodiscard]] Image finish() &&;

 private:
  struct Placed {
    std::string name;
    PixelRect area;
    /// "I/N", or empty.
    std::string number;
  };

  void refuse_stranger(const Image& tile, const std::string& name) const;
  [[nodiscard]] PixelRect first_gap() const;
  [[nodiscard]] std::string missing_numbers() const;

  std::optional<Image> picture_;
  std::string first_flags_;
  std::vector<Placed> tiles_;
};

}  // namespace ramify
