// What covers the ground at any point, from the scene's areas, the slope, the water and the shade.
// The ground's colour, its grass, litter and stones, and the distant woods all ask this one map, so
// they agree. Lengths are in metres.
#pragma once

#include <array>

#include "landscape/cover/canopy.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// The height of a lawn, unless the meadow's grass is shorter still.
inline constexpr Gene lawn_height{0.04F, 0.005F};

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
};

struct CoverSample {
  /// They add up to 1.
  CoverWeights weights;
  /// A factor on the covers' usual colours.
  Color tint{1};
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
  /// Returns the land with the snow that lies on it, in drifts and with hollows around trunks.
  [[nodiscard]] LandSample surface_at(Vec2 position) const {
    return with_snow(position, land_.sample(position));
  }
  /// The same, given the Land's sample at that position.
  [[nodiscard]] LandSample with_snow(Vec2 position, LandSample sample) const;

  [[nodiscard]] const Land& land() const { return land_; }
  [[nodiscard]] const GroundCover& season() const { return season_; }
  [[nodiscard]] const Crowns& crowns() const { return crowns_; }
  [[nodiscard]] const Canopy& canopy() const { return canopy_; }
  [[nodiscard]] const std::vector<SightLine>& sight_lines() const { return sight_lines_; }
  /// Returns noise with a standard deviation of about 1, whose broadest features are `size` across.
  [[nodiscard]] float noise_at(Vec2 position, float size) const;

 private:
  [[nodiscard]] float bareness_at(const LandPoint& point) const;
  void add_woodland_floor(const LandPoint& point, CoverSample& sample) const;
  void add_shore(const LandPoint& point, CoverSample& sample) const;
  void add_areas(const LandPoint& point, CoverSample& sample) const;
  /// Returns the fraction of the snow that is left at a position, which is less beside a trunk.
  [[nodiscard]] float snow_beside_trunks(Vec2 position) const;

  const Land& land_;
  GroundCover season_;
  Crowns crowns_;
  std::vector<SightLine> sight_lines_;
  Canopy canopy_;
  MidpointField noise_;
  /// 1 minus the cosine of Ground::rock_slope.
  float rock_steepness_;
  Color base_tint_{1};
  /// If there is snow: the index of each crown, sorted by the cell of the ground that holds its
  /// foot.
  std::vector<std::pair<std::pair<int, int>, int>> trunks_;
};

/// Returns the fraction of the distant woods' trees that stand at some CoverMap::depth_in_woods.
inline float woods_density(float depth) { return smoothstep(-0.25F, 0.3F, depth); }

}  // namespace ramify
