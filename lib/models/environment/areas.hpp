// The scene's "ground.areas": paths, fields, beds and streams, each with its own cover. Land sinks
// the ground by their depths, and CoverMap (in lib/landscape) blends their covers. A position is a
// world (x, z), and lengths are in metres.
#pragma once

#include <optional>
#include <span>

#include "models/common/outline.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {

/// What lies or grows on the ground.
enum class Cover { meadow, lawn, soil, gravel, sand, stones, litter, moss };
inline constexpr int cover_count = static_cast<int>(Cover::moss) + 1;

void declare_cover(Parameters& parameters, Cover& cover, std::string_view help);

/// One area, as the scene types it. The help strings in areas.cpp describe the fields.
struct Area {
  GroundPoints path;
  float width = 1.2F;
  float verge = 0;
  bool is_smooth = true;
  GroundPoints polygon;
  Cover cover = Cover::soil;
  std::optional<Color> color;
  float depth = 0;
  std::optional<float> bank;
  float raggedness = 0.5F;
  float furrows = 0;
  std::optional<float> grass_height;

  void declare(Parameters& parameters);
};

/// A scene's areas, laid out on the ground. A later one lies over an earlier one.
class Areas {
 public:
  struct LaidOut {
    Area settings;
    Outline outline;
    /// The width of the slope down to its depth, which is centred on its edge.
    float bank;
    /// The standard deviation of its edge about the outline.
    float wander;
  };

  Areas() = default;
  Areas(std::span<const Area> areas, RandomKey key);

  [[nodiscard]] std::span<const LaidOut> all() const { return areas_; }
  /// Returns the distance from an area's ragged edge, which is negative inside. It is accurate up
  /// to `reach` on either side.
  [[nodiscard]] float edge_distance(const LaidOut& area, Vec2 position, float reach) const;
  /// Returns the distance across an area's furrows.
  [[nodiscard]] static float across_furrows(const LaidOut& area, Vec2 position);
  /// True if some of the area may be within `radius` of a position.
  [[nodiscard]] static bool may_reach(const LaidOut& area, Vec2 position, float radius);

  /// Returns how far the areas sink the ground at a position.
  [[nodiscard]] float depth_at(Vec2 position) const;
  /// Returns the greatest depth of the areas whose banks may be within `radius` of a position and
  /// are so narrow that samples `step` apart could miss them.
  [[nodiscard]] float unsampled_depth(Vec2 position, float radius, float step) const;
  /// Returns the cover of the last path that passes, with its verges, within `margin` of a
  /// position.
  [[nodiscard]] std::optional<Cover> path_at(Vec2 position, float margin) const;

 private:
  std::vector<LaidOut> areas_;
  /// Makes the edges ragged. It is set if there are any areas.
  std::optional<MidpointField> wander_;
};

}  // namespace ramify
