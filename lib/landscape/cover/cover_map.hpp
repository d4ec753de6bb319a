// What covers the ground at any point, from the scene's areas, the slope, the water and the shade.
// The ground's colour, its grass, litter and stones, and the distant woods all ask this one map, so
// they agree. Lengths are in metres.
#pragma once

#include <array>

#include "landscape/cover/canopy.hpp"
#include "landscape/cover/trunk_map.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// The height of a lawn, unless the meadow's grass is shorter still.
inline constexpr Gene lawn_height{0.04F, 0.005F};

inline bool is_grassy(Cover cover) { return cover == Cover::meadow || cover == Cover::lawn; }

/// One number for each Cover.
struct CoverWeights {
  std::array<float, cover_count> values{};

  float& operator[](Cover cover) { return values[static_cast<std::size_t>(cover)]; }
  float operator[](Cover cover) const { return values[static_cast<std::size_t>(cover)]; }
  /// Replaces the fraction `amount` of the mix with one cover.
  void lay(Cover cover, float amount) {
    for (float& value : values) value *= 1 - amount;
    (*this)[cover] += amount;
  }
  /// Turns a fraction of one cover into another.
  void replace(Cover from, Cover to, float fraction) {
    const float moved = (*this)[from] * fraction;
    (*this)[from] -= moved;
    (*this)[to] += moved;
  }
  /// Returns the cover in which a number from 0 to 1 falls.
  [[nodiscard]] Cover pick(float chance) const;
};

/// A point on the land.
struct LandPoint {
  Vec3 position{};
  /// The y of its unit normal.
  float rise = 1;
  /// As in LandSample.
  float hollowness = 0;
  /// The length of ground that a pixel spans there. Finer patterns are averaged.
  float footprint = 0;

  /// Returns the weight of a pattern of some size, which fades out as it shrinks toward a pixel.
  [[nodiscard]] float resolves(float size) const { return saturate(1.5F - 6 * footprint / size); }
};

struct CoverSample {
  /// They add up to 1.
  CoverWeights weights;
  /// A factor on the covers' usual colours.
  Color tint{1};
  /// The part of the tint that is due to lying in a hollow or on a hummock.
  float shade = 1;
  /// How far the grass is all of one hue, which the tint sets, instead of green with dry patches.
  float dye = 0;
  /// The part of the tint that is due to the dye, and what it is where the dye is whole.
  Color dye_tint{1};
  Color whole_dye_tint{1};
  /// How far the point is on a path.
  float trodden = 0;
  /// The slope that furrows add, along X and along Z.
  Vec2 furrow_slope{0};
  /// A factor on the height of the grass, which is shorter in the shade and beside a path.
  float vigour = 1;
  /// The fraction of the ground on which an area sets the height of the grass, and that area.
  float own_grass = 0;
  const Area* grass_area = nullptr;
  /// Above 0 where the covers give way to bare rock. It changes by about 1 over the ragged edge.
  float bareness = -1;
  /// The same for snow.
  float snowiness = -1;
  /// The fraction of the distant woods' trees that stand here.
  float woods = 0;
  Canopy::Sample canopy;
};

/// A line along which the camera looks at its subject. No distant woods stand in it.
struct SightLine {
  Vec3 eye;
  Vec3 subject;

  bool operator==(const SightLine&) const = default;
};

class CoverMap {
 public:
  /// The land must outlive this object.
  CoverMap(const Land& land, const GroundCover& season, Crowns crowns = {},
           std::vector<SightLine> sight_lines = {});

  [[nodiscard]] CoverSample at(const LandPoint& point) const;
  /// Returns 1 for each cover that may be found within `radius` of a world (x, z), and otherwise 0.
  /// A meadow's own thin patches do not count as soil.
  [[nodiscard]] CoverWeights covers_near(Vec2 position, float radius) const;
  /// Returns a number that is above 0 inside the distant woods, and under -1 well away from them.
  [[nodiscard]] float depth_in_woods(const LandPoint& point) const;
  /// Returns the land with the hummocks and the snow that lie on it.
  [[nodiscard]] LandSample surface_at(Vec2 position) const {
    return covered(position, land_.sample(position));
  }
  /// The same, given the Land's sample at that position.
  [[nodiscard]] LandSample covered(Vec2 position, LandSample sample) const;
  /// Returns a bound on how far that surface is above the land.
  [[nodiscard]] float max_cover_depth() const;

  [[nodiscard]] const Land& land() const { return land_; }
  [[nodiscard]] const GroundCover& season() const { return season_; }
  [[nodiscard]] const Crowns& crowns() const { return crowns_; }
  [[nodiscard]] const Canopy& canopy() const { return canopy_; }
  [[nodiscard]] const std::vector<SightLine>& sight_lines() const { return sight_lines_; }
  /// Returns noise with a standard deviation of about 1, whose broadest features are `size` across.
  [[nodiscard]] float noise_at(Vec2 position, float size) const;

 private:
  /// Grass gives way to a woodland floor between these values of Canopy::Sample::closure, which
  /// noise moves by up to the third.
  static constexpr float open_canopy = 0.72F;
  static constexpr float closed_canopy = 1.3F;
  static constexpr float closure_noise = 0.3F;
  /// The size of the noise that raises hummocks where it is low, and thins the cover where it is
  /// high; and that of the lumps on the hummocks of a woodland floor.
  static constexpr float hummock_size = 2.3F;
  static constexpr float lump_size = 0.62F;
  static constexpr float tallest_hummock = 0.3F;

  [[nodiscard]] float bareness_at(const LandPoint& point) const;
  void add_woodland_floor(const LandPoint& point, CoverSample& sample) const;
  void add_shore(const LandPoint& point, CoverSample& sample) const;
  void add_fringe(const LandPoint& point, CoverSample& sample) const;
  void add_wear(const LandPoint& point, CoverSample& sample) const;
  void add_feet(const LandPoint& point, CoverSample& sample) const;

  // In cover_areas.cpp.
  void add_areas(const LandPoint& point, CoverSample& sample) const;
  /// `distance` is from the path's edge, and `amount` is how much of the point it covers.
  void add_traffic(const Areas::LaidOut& path, const LandPoint& point, float distance, float amount,
                   CoverSample& sample) const;

  // In cover_depth.cpp. `height` is that of the land.
  [[nodiscard]] float hummock_depth(Vec2 position, float height) const;
  [[nodiscard]] float snow_depth(Vec2 position, float height) const;

  const Land& land_;
  GroundCover season_;
  Crowns crowns_;
  std::vector<SightLine> sight_lines_;
  Canopy canopy_;
  TrunkMap trunks_;
  MidpointField noise_;
  /// 1 minus the cosine of Ground::rock_slope.
  float rock_steepness_;
  Color base_tint_{1};
  /// From 0 for ground without hummocks to 1.
  float lumpiness_ = 0;
  /// The eyes that are so near the ground that a hummock could bury them.
  std::vector<Vec3> low_eyes_;
  /// The ground under each object that is so small that a hummock could bury it.
  std::vector<GroundRect> small_plots_;
};

/// Returns the fraction of the distant woods' trees that stand at some CoverMap::depth_in_woods.
inline float woods_density(float depth) { return smoothstep(-0.25F, 0.3F, depth); }

}  // namespace ramify
