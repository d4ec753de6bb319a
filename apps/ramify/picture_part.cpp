#include "picture_part.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "flag_values.hpp"
#include "image/tiles.hpp"

namespace ramify {

PicturePart::PicturePart(const RenderArguments& arguments) {
  if (const auto& region = arguments.region) {
    region_ = whole_numbers("--region", *region, ',', 4, "X,Y,W,H in pixels, such as 0,0,512,480");
  }
  if (const auto& tile = arguments.tile) {
    tile_ = whole_numbers("--tile", *tile, '/', 2, "I/N, such as 0/16");
    if (tile_[0] >= tile_[1])
      refuse_flag("--tile", *tile, "tiles count from 0, so I must be below N");
  }
}

PixelRect PicturePart::area_in(int width, int height) const {
  if (is_tile()) {
    const std::optional<PixelRect> area = tile_area(tile_[0], tile_[1], width, height);
    if (area) return *area;
    refuse_flag("--tile", tile_number(),
                fmt::format("{}x{} pixels make no grid of so many tiles", width, height));
  }
  if (region_.empty()) return {0, 0, width, height};
  const std::optional<Window> window =
      window_within(width, height, region_[0], region_[1], region_[2], region_[3]);
  if (window) return window->area;
  refuse_flag(
      "--region", fmt::format("{}", fmt::join(region_, ",")),
      fmt::format("it must have pixels, and lie inside the picture's {}x{}", width, height));
}

std::string PicturePart::tile_number() const { return fmt::format("{}", fmt::join(tile_, "/")); }

std::string PicturePart::name_suffix() const {
  if (is_tile()) return fmt::format(".tile{}", tile_[0]);
  return region_.empty() ? "" : fmt::format(".region{}", fmt::join(region_, "_"));
}

}  // namespace ramify
