// Land is the shape of the ground, as a function that gives its height at any point. (Ground, in
// land_settings.hpp, holds the settings.) Small undulations (relief), hills, mounds, mountains and
// the horizon ridges are summed into one surface, so that the ground runs into the horizons without
// a seam. land_of (scene/build_world.hpp) makes it from a scene's settings; models use it to stand
// objects on the ground, and lib/landscape turns it into meshes and grass.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "models/environment/erosion.hpp"
#include "models/environment/land_settings.hpp"
#include "models/environment/mountain_shape.hpp"

namespace ramify {

/// The albedo of settled snow (Wiscombe and Warren, "A model for the spectral albedo of snow").
inline constexpr Color snow_color{0.84F, 0.855F, 0.87F};

/// Returns the y of the unit normal above which snow settles on a plant; see Ground::snow_load.
inline float min_snowy_rise(float snow_load) { return 1.1F - 1.2F * snow_load; }

/// Returns the range of heights over which the edge of the woods or of the snow, at the mean height
/// `line`, is made irregular, in metres. It grows with the line's height.
inline float ragged_span(float line) { return 0.22F * std::abs(line) + 1; }

/// An unbounded height field. A `position` is a world (x, z) pair, and all lengths are in metres.
class Land {
 public:
  /// Makes the land of a scene without ground: the height is 0 everywhere, and nothing is drawn.
  Land() = default;
  /// `horizons` and `water` are empty if the scene has none. `seed` is the scene's seed, which the
  /// ground and the horizons use unless they set their own.
  Land(const Ground& ground, const std::optional<Horizons>& horizons,
       const std::optional<Water>& water, Seed seed);

  /// False for the land of a scene without ground.
  [[nodiscard]] bool exists() const { return relief_.has_value(); }
  /// True if the land can hide things and cast shadows. A shadow catcher does neither.
  [[nodiscard]] bool is_solid() const { return exists() && !ground_.shadow_catcher; }
  /// Returns the height (y) of the ground. It is 0 at the origin, unless a mound or an area moves
  /// it.
  [[nodiscard]] float height(Vec2 position) const { return sample(position).height; }
  [[nodiscard]] LandSample sample(Vec2 position) const;
  /// Samples many positions, with the same results as one by one, but faster where land is eroded.
  void sample(std::span<const Vec2> positions, std::span<LandSample> samples) const;
  /// Returns the height of the ground or of the water, whichever is higher.
  [[nodiscard]] float surface_height(Vec2 position) const {
    return water_ ? std::max(height(position), water_->level) : height(position);
  }
  /// Returns the ground's unit normal, from differences in height over the distance `step`.
  [[nodiscard]] Vec3 normal(Vec2 position, float step) const;
  /// A point of the ground, and the distance over which to measure its normal.
  struct Probe {
    Vec2 position{};
    float step = 1;
    // The results.
    float height = 0;
    Vec3 normal{};
  };
  /// Finds what `height` and `normal` would for many points, and faster.
  void probe(std::span<Probe> probes) const;
  /// Returns the total absolute height of the mounds that touch a square and have a radius under
  /// three times `step`, so that samples `step` apart could miss their tops. The square runs from
  /// `corner` to `corner` + `size`. Callers widen the square's bounding box by this much.
  [[nodiscard]] float unsampled_mound_height(Vec2 corner, float size, float step) const;
  /// True if ground at this height is above the water and its wet shore (a few centimetres high),
  /// or if there is no water.
  [[nodiscard]] bool is_dry(float height) const;
  /// Returns the distance from the origin out to which the ground should be drawn.
  [[nodiscard]] float extent() const;

  [[nodiscard]] const Ground& ground() const { return ground_; }
  [[nodiscard]] const Areas& areas() const { return areas_; }
  [[nodiscard]] const std::optional<Horizons>& horizons() const { return horizons_; }
  [[nodiscard]] const std::optional<Water>& water() const { return water_; }
  /// Returns the ground's random key, from which its grass and textures also derive theirs.
  [[nodiscard]] RandomKey key() const { return key_; }

 private:
  /// The plane waves that sum to the hills, as a structure of arrays so that the compiler
  /// vectorises the sum. Unused entries have an amplitude of 0.
  struct Sinusoids {
    using Values = std::array<float, 8>;
    /// The wave vectors' components, in cycles per metre.
    Values along_x{};
    Values along_z{};
    /// The phases at the origin, in cycles.
    Values phase{};
    Values amplitude{};
  };

  /// One layer of the horizons: a ring-shaped ridge around the origin.
  struct Ridge {
    /// The radius of the ring.
    float distance;
    /// The approximate height of the tallest peaks.
    float height;
    /// The variation in the crest's height, over one circuit of the ring.
    MidpointLine crest;
  };

  // Each of these returns the height that one kind of feature adds at a position.
  [[nodiscard]] float hills_at(Vec2 position) const;
  [[nodiscard]] float mounds_at(Vec2 position) const;
  /// `bearing` is that of the position, in turns, and `section` is from 0 at the ridge's foot to 1
  /// on its crest.
  static float uneroded_ridge_at(const Ridge& ridge, Vec2 position, float bearing, float section,
                                 const MidpointField& field);

  // Each of these adds one kind of feature at up to ErosionBatch::capacity positions.
  void add_mountains(std::span<const Vec2> positions, const MountainFields& fields,
                     std::span<LandSample> sums) const;
  void add_ridges(std::span<const Vec2> positions, const MidpointField& field,
                  std::span<LandSample> sums) const;

  Ground ground_;
  std::optional<Horizons> horizons_;
  std::optional<Water> water_;
  RandomKey key_;
  /// The noise for small undulations, which also shapes the ridges' flanks. Set if the land exists.
  std::optional<MidpointField> relief_;
  /// Set only if the mountains have a height.
  std::optional<MountainFields> mountains_;
  Sinusoids sinusoids_;
  Areas areas_;
  /// Ordered from the nearest to the farthest.
  std::vector<Ridge> ridges_;
  /// The height that is subtracted everywhere to bring the ground at the origin to 0.
  float datum_ = 0;
};

}  // namespace ramify
