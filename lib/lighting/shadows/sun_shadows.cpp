#include "lighting/shadows/sun_shadows.hpp"

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <utility>

#include "core/simd/targets.hpp"
#include "core/system/parallel.hpp"
#include "raster/depth_band.hpp"

namespace ramify {
namespace {

/// The side of a tile, in texels.
constexpr int tile_side = 256;
constexpr float max_texels_per_map = 9e6F;
constexpr float longest_side = 12000;
/// How many times narrower than usual the first map's texels may be. Flecks of sun deep in a crown
/// come through gaps of about a pixel.
constexpr float max_refinement = 2.5F;
/// Shadows are blurred, so their casters can have less detail than the image's. A leaf that is a
/// card in the image stays one here, though, or its shadow would not be where the leaf is.
constexpr LodThresholds shadow_lod{.tube_radius = 1.5F,
                                   .flatness = 0.4F,
                                   .vector_length = 1e6F,
                                   .card_area = 1.5F,
                                   .splat_area = 5,
                                   .proxy_spread = 4.8F,
                                   .detailed_height = 190};

/// Returns points that are spread evenly over the unit disk, on Vogel's spiral.
std::vector<Vec2> sunflower_taps(int count) {
  std::vector<Vec2> taps;
  taps.reserve(count);
  for (int tap = 0; tap < count; ++tap) {
    taps.push_back(on_circle(golden_angle * to_float(tap)) *
                   std::sqrt((to_float(tap) + 0.5F) / to_float(count)));
  }
  return taps;
}

int tiles_across(int texels) { return (texels + tile_side - 1) / tile_side; }

}  // namespace

/// The texels of all the maps, in square tiles that are each drawn once.
class SunShadows::Atlas {
 public:
  /// The atlas starts with a dummy texel, for the SIMD lanes whose points are in no map.
  static constexpr std::size_t spare_texels = 1;

  Atlas(const View& sun, std::span<const Map> maps, std::function<void(PrimitiveSink&)> draw)
      : draw_(std::move(draw)), texels_(end_of(maps.back())) {
    texels_[0] = 0;
    for (const Map& map : maps) {
      View view = sun;
      view.width = map.width;
      view.height = map.height;
      view.scale = 1 / map.texel_size;
      const Vec2 middle = map.origin + view.center() * map.texel_size;
      view.eye = sun.right * middle.x - sun.up * middle.y;
      for (int top = 0; top < map.height; top += tile_side) {
        for (int left = 0; left < map.width; left += tile_side) {
          Tile& tile = tiles_.emplace_back();
          tile.view = view;
          tile.pixels =
              intersection(PixelRect{left, top, left + tile_side, top + tile_side}, view.frame());
          tile.map_texels = &texels_[map.first_texel];
        }
      }
    }
  }

  static std::size_t end_of(const Map& map) {
    return map.first_texel + static_cast<std::size_t>(map.width) * map.height;
  }

  [[nodiscard]] const float* texels() const { return texels_.data(); }
  [[nodiscard]] int tile_count() const { return static_cast<int>(tiles_.size()); }

  /// Returns once the tile has been drawn, by this thread or another.
  void draw(std::size_t index) {
    Tile& tile = tiles_[index];
    if (tile.is_drawn) return;
    const std::scoped_lock lock(tile.mutex);
    if (tile.is_drawn) return;
    std::unique_ptr<DepthBand> band = borrow_band();
    band->begin(tile.view, tile.pixels);
    draw_(*band);
    band->finish_into(tile.map_texels);
    tile.is_drawn = true;
    const std::scoped_lock idle_lock(idle_mutex_);
    idle_bands_.push_back(std::move(band));
  }

 private:
  struct Tile {
    View view;
    PixelRect pixels;
    float* map_texels = nullptr;
    std::mutex mutex;
    std::atomic<bool> is_drawn = false;
  };

  std::unique_ptr<DepthBand> borrow_band() {
    const std::scoped_lock lock(idle_mutex_);
    if (idle_bands_.empty()) return std::make_unique<DepthBand>(tile_side, tile_side, shadow_lod);
    std::unique_ptr<DepthBand> band = std::move(idle_bands_.back());
    idle_bands_.pop_back();
    return band;
  }

  std::function<void(PrimitiveSink&)> draw_;
  Buffer<float> texels_;
  std::deque<Tile> tiles_;
  std::mutex idle_mutex_;
  std::vector<std::unique_ptr<DepthBand>> idle_bands_;
};

SunShadows::SunShadows() = default;
SunShadows::SunShadows(SunShadows&& other) noexcept = default;
SunShadows& SunShadows::operator=(SunShadows&& other) noexcept = default;
SunShadows::~SunShadows() = default;

SunShadows::SunShadows(const ShadowSettings& settings, const CascadeViews& cascade_views,
                       const DepthRange& depths, std::span<const Box> casters,
                       std::function<void(PrimitiveSink&)> draw)
    : settings_(settings),
      penumbra_per_metre_(portable::tan(radians(settings.softness_degrees / 2))) {
  sun_.face(-settings.to_sun);
  constexpr int dense_tap_factor = 5;
  taps_ = sunflower_taps(settings.taps);
  dense_taps_ = sunflower_taps(dense_tap_factor * settings.taps);
  lay_out_maps(cascades_of(cascade_views, depths.first, depths.last, settings.cascade_ratio),
               casters);
  if (maps_.empty()) return;
  atlas_ = std::make_unique<Atlas>(sun_, maps_, std::move(draw));
  texels_ = atlas_->texels();
}

Box SunShadows::to_sun_space(const Box& box) const {
  Box seen;
  for (unsigned index = 0; index < 8 && !box.empty(); ++index) {
    const Vec3 corner = box.corner(index);
    seen.add({glm::dot(corner, right()), glm::dot(corner, down()), 0});
  }
  return seen;
}

void SunShadows::lay_out_maps(std::span<const Cascade> cascades, std::span<const Box> casters) {
  std::vector<Box> silhouettes;
  silhouettes.reserve(casters.size());
  for (const Box& caster : casters) silhouettes.push_back(to_sun_space(caster));

  std::size_t texel_count = Atlas::spare_texels;
  std::size_t tile_count = 0;
  Box covered;
  for (const Cascade& cascade : cascades) {
    // A map covers the region where, seen from the sun, the cascade overlaps a caster.
    Box in_view;
    for (const Vec3& corner : cascade.corners) in_view.add(to_sun_space({corner, corner}));
    Box area;
    for (const Box& silhouette : silhouettes) {
      const Box part = intersection(silhouette, in_view);
      if (!part.empty()) area.add(part);
    }
    if (area.empty() || covered.contains(area)) continue;
    covered = area;

    const Vec3 size = area.size();
    float wanted = cascade.pixel_size * settings_.texel_pixels;
    if (maps_.empty() && settings_.cheap_texels > 0)
      wanted = std::clamp(std::sqrt(size.x * size.y / settings_.cheap_texels),
                          wanted / max_refinement, wanted);
    const float texel_size = std::max({wanted, std::sqrt(size.x * size.y / max_texels_per_map),
                                       std::max(size.x, size.y) / longest_side});
    constexpr float margin = 2 * max_penumbra_texels + 2;
    // The origin is snapped to whole texels, so that shadows do not crawl when the camera moves.
    const Map map{.origin = (glm::floor(Vec2(area.min) / texel_size) - margin) * texel_size,
                  .texel_size = texel_size,
                  .width = ceil_to_int(size.x / texel_size + 2 * margin + 1),
                  .height = ceil_to_int(size.y / texel_size + 2 * margin + 1),
                  .first_texel = texel_count,
                  .first_tile = tile_count};
    texel_count = Atlas::end_of(map);
    tile_count += tiles_across(map.width) * tiles_across(map.height);
    maps_.push_back(map);
  }
}

void SunShadows::draw_all() {
  if (atlas_ && !std::exchange(is_drawn_, true)) {
    parallel_for(atlas_->tile_count(), [this](int tile) { atlas_->draw(tile); });
  }
}

// This mirrors the choice of map in ShadowProbe, with a margin for its jitter, bias and rounding.
void SunShadows::draw_around(const ShadingPoints& points) const {
  constexpr float reach = max_penumbra_texels + 6;
  if (!atlas_ || is_drawn_) return;
  for (int index = 0; index < padded_to_lanes(points.count); ++index) {
    const Vec3 position = points.position.at(index);
    const Vec2 seen{glm::dot(position, right()), glm::dot(position, down())};
    for (const Map& map : maps_) {
      const Vec2 position_in_map = (seen - map.origin) * (1 / map.texel_size);
      const Vec2 size{map.width, map.height};
      const float inside = std::min({position_in_map.x, position_in_map.y,
                                     size.x - position_in_map.x, size.y - position_in_map.y});
      if (!(inside > max_penumbra_texels)) continue;
      const glm::ivec2 first = glm::ivec2(glm::max(position_in_map - reach, 0.0F)) / tile_side;
      const glm::ivec2 last =
          glm::ivec2(glm::min(position_in_map + reach, size - 1.0F)) / tile_side;
      for (int row = first.y; row <= last.y; ++row) {
        for (int column = first.x; column <= last.x; ++column) {
          atlas_->draw(map.first_tile + row * tiles_across(map.width) + column);
        }
      }
      if (inside > 2 * reach) break;
    }
  }
}

}  // namespace ramify
