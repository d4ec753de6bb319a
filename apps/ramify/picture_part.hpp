// --region and --tile: the part of each picture that a run draws.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands.hpp"
#include "core/pixel_rect.hpp"

namespace ramify {

class PicturePart {
 public:
  /// Throws InputError for a flag of the wrong form.
  explicit PicturePart(const RenderArguments& arguments);

  /// Throws InputError if a picture of this size has no such part.
  [[nodiscard]] PixelRect area_in(int width, int height) const;

  [[nodiscard]] bool is_tile() const { return !tile_.empty(); }
  [[nodiscard]] std::optional<int> tile_index() const {
    return is_tile() ? std::optional(tile_[0]) : std::nullopt;
  }
  /// "I/N".
  [[nodiscard]] std::string tile_number() const;
  /// What a default name has before its extension, so that no part takes the whole's name.
  [[nodiscard]] std::string name_suffix() const;

 private:
  /// The numbers of each flag; none without it.
  std::vector<int> region_;
  std::vector<int> tile_;
};

}  // namespace ramify
