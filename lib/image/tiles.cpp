#include "image/tiles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "core/error.hpp"
#include "image/compare.hpp"

namespace ramify {
namespace {

Image blank_picture_for(const Image& tile) {
  Image picture(tile.window().whole_width, tile.window().whole_height, tile.type(),
                tile.has_alpha());
  for (const auto& pass : tile.passes) picture.add_pass(pass.first);
  picture.tags = tile.tags;
  picture.camera = tile.camera;
  for (const char* name : {tag::tile, tag::region, tag::flags}) picture.tags.erase(name);
  return picture;
}

}  // namespace

std::string region_text(const PixelRect& area) {
  return fmt::format("{},{},{},{}", area.left, area.top, area.width(), area.height());
}

std::optional<PixelRect> tile_area(int index, int count, int width, int height) {
  // The squarest tiles have the least total edge length. A tie goes to the grid with fewer columns.
  std::optional<int> best_columns;
  std::int64_t min_edge = 0;
  for (int tried = 1; tried <= std::min(count, width); ++tried) {
    if (count % tried != 0 || count / tried > height) continue;
    const std::int64_t edge = std::int64_t{tried} * height + std::int64_t{count / tried} * width;
    if (best_columns && edge >= min_edge) continue;
    best_columns = tried;
    min_edge = edge;
  }
  if (!best_columns) return std::nullopt;
  const int columns = *best_columns;
  const int rows = count / columns;
  const auto cut = [](int boundary, int parts, int length) {
    return static_cast<int>(std::int64_t{boundary} * length / parts);
  };
  return PixelRect{cut(index % columns, columns, width), cut(index / columns, rows, height),
                   cut(index % columns + 1, columns, width),
                   cut(index / columns + 1, rows, height)};
}

void Stitcher::add(const Image& tile, const std::string& name) {
  if (!tile.tags.contains(tag::scene)) {
    throw InputError(name + ": not a tile; a tile is a PNG or EXR from --tile or --region");
  }
  if (!picture_) {
    picture_ = blank_picture_for(tile);
    first_flags_ = tag_of(tile.tags, tag::flags);
  }
  require_same_render(tile, name);
  const PixelRect& area = tile.window().area;
  for (const PlacedTile& earlier : tiles_) {
    const PixelRect shared = intersection(area, earlier.area);
    if (shared.empty()) continue;
    throw InputError(
        fmt::format("{}: overlaps {} in the region {}", name, earlier.name, region_text(shared)));
  }
  picture_->paste(tile, area.left, area.top);
  tiles_.push_back({name, area, tag_of(tile.tags, tag::tile)});
}

void Stitcher::require_same_render(const Image& tile, const std::string& name) const {
  const auto require_same = [&](const char* what, const std::string& own,
                                const std::string& first) {
    if (own == first) return;
    throw InputError(fmt::format("{}: a tile of another {}: {}, where {} has {}", name, what, own,
                                 tiles_.front().name, first));
  };
  const auto require_tag = [&](const char* what, const char* key) {
    require_same(what, tag_of(tile.tags, key), tag_of(picture_->tags, key));
  };
  const auto size_of = [](const Image& image) {
    return fmt::format("{}x{}", image.window().whole_width, image.window().whole_height);
  };
  // A different frame, size or revision also changes the scene's digest, so those are checked first
  // to give the more specific message.
  require_tag("frame", tag::frame);
  require_tag("seed", tag::seed);
  require_same("size of picture", size_of(tile), size_of(*picture_));
  require_tag("revision of ramify", tag::version);
  if (tag_of(tile.tags, tag::scene) != tag_of(picture_->tags, tag::scene)) {
    const auto or_none = [](const std::string& flags) {
      return flags.empty() ? "no flags" : flags;
    };
    require_same("scene", or_none(tag_of(tile.tags, tag::flags)), or_none(first_flags_));
    throw InputError(
        fmt::format("{}: a tile of another scene than {}: its file or a genome differs", name,
                    tiles_.front().name));
  }
  require_same("kind", channels_of(tile), channels_of(*picture_));
}

PixelRect Stitcher::first_gap() const {
  std::vector<PixelRect> areas(tiles_.size());
  std::ranges::transform(tiles_, areas.begin(), &PlacedTile::area);
  std::ranges::stable_sort(areas, {}, &PixelRect::left);
  // A gap starts at the top of the picture or at the bottom of a tile.
  std::set<int> tops{0};
  for (const PixelRect& area : areas) tops.insert(area.bottom);
  tops.erase(picture_->height());
  for (const int top : tops) {
    PixelRect gap{0, top, picture_->width(), picture_->height()};
    for (const PixelRect& area : areas) {
      if (area.top > top || area.bottom <= top) continue;
      if (area.left == gap.left) {
        gap.left = area.right;
      } else {
        gap.right = std::min(gap.right, area.left);
      }
    }
    if (gap.empty()) continue;
    for (const PixelRect& area : areas) {
      if (!intersection(area, gap).empty()) gap.bottom = area.top;
    }
    return gap;
  }
  return {};
}

std::string Stitcher::missing_numbers() const {
  constexpr std::size_t max_named = 12;
  const std::string& first = tiles_.front().number;
  const std::string of_count = first.substr(std::min(first.find('/'), first.size()));
  std::set<std::string> present;
  for (const PlacedTile& tile : tiles_) {
    if (of_count.empty() || !tile.number.ends_with(of_count)) return "";
    present.insert(tile.number);
  }
  const long count = std::strtol(of_count.c_str() + 1, nullptr, 10);
  std::vector<std::string> missing;
  for (long index = 0; index < count && missing.size() <= max_named; ++index) {
    const std::string number = std::to_string(index) + of_count;
    if (!present.contains(number)) missing.push_back(missing.size() < max_named ? number : "...");
  }
  return missing.empty() ? "" : fmt::format("; missing: {}", fmt::join(missing, ", "));
}

Image Stitcher::finish() && {
  if (const PixelRect gap = first_gap(); !gap.empty()) {
    throw InputError(fmt::format("the tiles leave a gap: none covers the region {} of {}x{}{}",
                                 region_text(gap), picture_->width(), picture_->height(),
                                 missing_numbers()));
  }
  return std::move(*picture_);
}

}  // namespace ramify
