// Shadow maps: the scene drawn from the sun by the same rasterizer, nearness only.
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

struct ShadowSettings {
  Vec3 to_sun{};
  /// The sun's apparent diameter.
  float softness_degrees = 1;
  /// Lookups for each point.
  int taps = 12;
  /// A texel spans so many pixels at the far end of its cascade.
  float texel_pixels = 2;
  float cascade_ratio = 2.5F;
  /// A blocker must be so many texels nearer the sun than the point that it shades.
  float bias_texels = 1.5F;
};

class SunShadows {
 public:
  struct Map {
    /// Its corner on the axes `right` and `down`.
    Vec2 origin;
    float texel;
    int width;
    int height;
    std::size_t first_texel;
    std::size_t first_piece;
  };

  /// No shadows.
  SunShadows();
  /// Lays out the maps, and draws nothing yet. `casters` bound all that `draw` draws; the cascades
  /// span `depths`.
  SunShadows(const ShadowSettings& settings, const CascadeViews& cascade_views,
             const DepthRange& depths, std::span<const Box> casters,
             std::function<void(PrimitiveSink&)> draw);
  SunShadows(SunShadows&& other) noexcept;
  SunShadows& operator=(SunShadows&& other) noexcept;
  ~SunShadows();

  /// On every thread.
  void draw_all();
  /// Draws what is still missing of the pieces that these points may look up, so that a tile pays
  /// only for the shadows in it. Threads may call it at once.
  void draw_around(const ShadingPoints& points) const;

  [[nodiscard]] const ShadowSettings& settings() const { return settings_; }
  [[nodiscard]] const Vec3& right() const { return sun_.right; }
  [[nodiscard]] Vec3 down() const { return -sun_.up; }
  /// Finest first.
  [[nodiscard]] std::span<const Map> maps() const { return maps_; }
  /// For every map: the position along `to_sun` of the first thing that the sun meets.
  [[nodiscard]] const float* texels() const { return texels_; }
  /// The radius of a penumbra, over the distance from its blocker.
  [[nodiscard]] float spread() const { return spread_; }
  /// Points spread evenly over the unit disk.
  [[nodiscard]] std::span<const Vec2> taps() const { return taps_; }

  /// No lookup reaches farther from its point. Maps have a margin this wide.
  static constexpr float widest_penumbra_texels = 14;

 private:
  class Atlas;

  [[nodiscard]] Box as_the_sun_sees(const Box& box) const;
  void lay_out_maps(std::span<const Cascade> cascades, std::span<const Box> casters);

  ShadowSettings settings_;
  View sun_;
  float spread_ = 0;
  std::vector<Vec2> taps_;
  std::vector<Map> maps_;
  std::unique_ptr<Atlas> atlas_;
  const float* texels_ = nullptr;
  bool is_drawn_ = false;
};

}  // namespace ramify
