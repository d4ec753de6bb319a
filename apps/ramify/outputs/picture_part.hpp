// --region and --tile: the parts of each picture that a run draws.
#pragma once

#include <string>
#include <vector>

#include "commands/commands.hpp"
#include "core/pixel_rect.hpp"

namespace ramify {

/// A region, a tile, or the whole picture.
class PicturePart {
 public:
  /// At least one. Throws InputError for a flag of the wrong form.
  static std::vector<PicturePart> parts_of(const RenderArguments& arguments);

  /// Throws InputError if a picture of this size has no such part.
  [[nodiscard]] PixelRect area_in(int width, int height) const;

  [[nodiscard]] bool is_tile() const { return tile_count_ > 0; }
  [[nodiscard]] int tile_index() const { return tile_index_; }
  /// "I/N".
  [[nodiscard]] std::string tile_number() const;
  /// What a default name's pattern has before its extension, so that no part takes the whole's
  /// name.
  [[nodiscard]] std::string name_suffix() const;

 private:
  /// X, Y, width and height; empty if it is no region.
  std::vector<int> region_;
  int tile_index_ = 0;
  /// 0 if it is no tile.
  int tile_count_ = 0;
};

}  // namespace ramify
