// Cascaded shadow maps for the sun: the scene's depth, drawn from the sun's direction by the same
// rasterizer as the image. The Environment holds one set for plants and one for the land, and
// `sun_visibility` in sun_shadows-inl.hpp looks them up. A map is drawn in square tiles
// (`tile_side` in sun_shadows.cpp), either all in advance or on demand. A cascade is the part of
// the view out to some depth; see lighting/cascades.hpp.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/buffer.hpp"
#include "geometry/primitive_sink.hpp"
#include "lighting/cascades.hpp"
#include "lighting/shading_points.hpp"

namespace ramify {

/// The sun, and the resolution and filtering of its shadows.
struct ShadowSettings {
  /// A unit vector in world space.
  Vec3 to_sun{};
  /// The sun's apparent diameter, which sets the width of penumbras.
  float softness_degrees = 1;
  /// The number of filter samples per shaded point.
  int taps = 12;
  /// The width of a texel, in image pixels at the far end of its cascade.
  float texel_pixels = 2;
  /// The first map, which holds the subject, gets narrower texels as long as it has no more than
  /// this many.
  float cheap_texels = 0;
  /// How many times farther each cascade reaches than the one before.
  float cascade_ratio = 2.5F;
  /// How much nearer the sun than a point a blocker must be to shadow it, in texel widths.
  float bias_texels = 1.5F;
};

/// One set of shadow maps, with at most one map per cascade.
class SunShadows {
 public:
  /// The position and size of one shadow map.
  struct Map {
    /// The map's top left corner, in metres along the axes `right()` and `down()`.
    Vec2 origin;
    /// The width of one texel, in metres.
    float texel_size;
    /// The map's size in texels.
    int width;
    int height;
    /// Where the map's rows start in `texels()`.
    std::size_t first_texel;
    /// The index of the map's first tile, among the tiles of all the maps.
    std::size_t first_tile;
  };

  /// Makes an empty set, which shadows nothing.
  SunShadows();
  /// Lays out the maps for cascades that span `depths`, but draws nothing yet. `draw` adds the
  /// primitives that cast shadows to the sink (the rasterizer of a tile) that it is given, and is
  /// called later for each tile, from any thread. `casters` are world-space boxes that contain
  /// all those primitives.
  SunShadows(const ShadowSettings& settings, const CascadeViews& cascade_views,
             const DepthRange& depths, std::span<const Box> casters,
             std::function<void(PrimitiveSink&)> draw);
  SunShadows(SunShadows&& other) noexcept;
  SunShadows& operator=(SunShadows&& other) noexcept;
  ~SunShadows();

  /// Draws every tile, in parallel.
  void draw_all();
  /// Draws any missing tiles that lookups for these points may read, so that a render of part of
  /// the image pays only for the shadows in it. Threads may call this concurrently.
  void draw_around(const ShadingPoints& points) const;

  [[nodiscard]] const ShadowSettings& settings() const { return settings_; }
  // The world-space directions of the maps' x and y axes.
  [[nodiscard]] const Vec3& right() const { return sun_.right; }
  [[nodiscard]] Vec3 down() const { return -sun_.up; }
  /// Returns the maps, the finest first.
  [[nodiscard]] std::span<const Map> maps() const { return maps_; }
  /// Returns the texels of all the maps. Each holds dot(position, to_sun) for the surface nearest
  /// the sun, or -infinity if there is none. A tile's texels are undefined until it is drawn.
  [[nodiscard]] const float* texels() const { return texels_; }
  /// Returns the radius of a penumbra per unit of distance from its blocker.
  [[nodiscard]] float penumbra_per_metre() const { return penumbra_per_metre_; }
  /// Returns the filter's sample positions, which are spread evenly over the unit disk.
  [[nodiscard]] std::span<const Vec2> taps() const { return taps_; }
  /// Returns a larger set of positions, for wide penumbras.
  [[nodiscard]] std::span<const Vec2> dense_taps() const { return dense_taps_; }

  /// The maximum filter radius, in texels. A map serves only points at least this far from its
  /// edges.
  static constexpr float max_penumbra_texels = 14;

 private:
  /// Owns the texels of all the maps, and draws their tiles.
  class Atlas;

  /// Returns the bounds of a world-space box along `right()` and `down()`, with z set to 0.
  [[nodiscard]] Box to_sun_space(const Box& box) const;
  void lay_out_maps(std::span<const Cascade> cascades, std::span<const Box> casters);

  ShadowSettings settings_;
  /// An orthographic view along the sunlight. Only its axes are meaningful.
  View sun_;
  float penumbra_per_metre_ = 0;
  std::vector<Vec2> taps_;
  std::vector<Vec2> dense_taps_;
  std::vector<Map> maps_;
  std::unique_ptr<Atlas> atlas_;
  const float* texels_ = nullptr;
  /// True once `draw_all` has been called.
  bool is_drawn_ = false;
};

}  // namespace ramify
