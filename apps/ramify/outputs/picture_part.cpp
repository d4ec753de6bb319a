#include "outputs/picture_part.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.hpp"
#include "flag_values.hpp"
#include "image/tiles.hpp"
#include "scene/animation/number_range.hpp"

namespace ramify {

std::vector<PicturePart> PicturePart::parts_of(const RenderArguments& arguments) {
  PicturePart part;
  if (const auto& region = arguments.region) {
    part.region_ =
        parse_integers_flag("--region", *region, ',', 4, "X,Y,W,H in pixels, such as 0,0,512,480");
  }
  if (!arguments.tile) return {part};

  const std::string_view text = *arguments.tile;
  const std::size_t slash = text.find('/');
  std::vector<int> indices;
  int count = 0;
  try {
    if (slash == std::string_view::npos) throw InputError("it has no count");
    indices = parse_number_range(text.substr(0, slash), {0, std::numeric_limits<int>::max()});
    count = parse_integers_flag("--tile", text.substr(slash + 1), '/', 1, "a count").front();
  } catch (const InputError&) {
    refuse_flag("--tile", text, "expected I/N, such as 5/16, or a range of tiles, such as 0-3/16");
  }
  std::vector<PicturePart> tiles;
  for (const int index : indices) {
    if (index >= count) refuse_flag("--tile", text, "tiles count from 0, so I must be below N");
    part.tile_ = Tile{index, count};
    tiles.push_back(part);
  }
  return tiles;
}

PixelRect PicturePart::area_in(int width, int height) const {
  if (tile_) {
    const std::optional<PixelRect> area = tile_area(tile_->index, tile_->count, width, height);
    if (area) return *area;
    refuse_flag("--tile", tile_label(),
                fmt::format("{}x{} pixels make no grid of so many tiles", width, height));
  }
  if (!region_) return {0, 0, width, height};
  const std::vector<int>& region = *region_;
  const std::optional<ImageWindow> window =
      window_within(width, height, region[0], region[1], region[2], region[3]);
  if (window) return window->area;
  refuse_flag(
      "--region", fmt::format("{}", fmt::join(region, ",")),
      fmt::format("it must have pixels, and lie inside the picture's {}x{}", width, height));
}

std::string PicturePart::tile_label() const {
  return fmt::format("{}/{}", tile_->index, tile_->count);
}

std::string PicturePart::name_suffix() const {
  if (is_tile()) return ".tile{tile}";
  return region_ ? fmt::format(".region{}", fmt::join(*region_, "_")) : "";
}

}  // namespace ramify
