// The height of the land everywhere: relief, hills, mountains and horizons, added into one surface
// so that the ground runs into the horizons without a seam.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "models/environment/land_settings.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {

class Land {
 public:
  /// No land: the height is 0 everywhere, and nothing is drawn.
  Land() = default;
  /// Leave out the horizons or the water by passing nothing for them.
  Land(const Ground& ground, const std::optional<Horizons>& horizons,
       const std::optional<Water>& water, int seed);

  [[nodiscard]] bool exists() const { return relief_.has_value(); }
  /// At (x, z). Without mounds, it is 0 at the origin.
  [[nodiscard]] float height(Vec2 place) const;
  /// Of the water or of the land, whichever is higher.
  [[nodiscard]] float surface_height(Vec2 place) const {
    return water_ ? std::max(height(place), water_->level) : height(place);
  }
  /// Of the surface smoothed over `step`.
  [[nodiscard]] Vec3 normal(Vec2 place, float step) const;
  /// How far mounds that a grid of this step could miss may raise or lower the land in a square.
  [[nodiscard]] float mounds_missed(Vec2 corner, float size, float step) const;
  /// Whether ground of this height stands clear of the water.
  [[nodiscard]] bool is_dry(float height) const;
  /// How far from the origin there is something to see.
  [[nodiscard]] float extent() const;

  [[nodiscard]] const Ground& ground() const { return ground_; }
  [[nodiscard]] const std::optional<Horizons>& horizons() const { return horizons_; }
  [[nodiscard]] const std::optional<Water>& water() const { return water_; }
  [[nodiscard]] RandomKey key() const { return key_; }

 private:
  /// Laid out so that the compiler works out several at once.
  struct Sinusoids {
    using Values = std::array<float, 8>;
    /// In turns a metre.
    Values along_x{};
    Values along_z{};
    Values phase{};
    Values amplitude{};
  };

  struct Ridge {
    float distance;
    float height;
    MidpointLine crest;
  };

  [[nodiscard]] float hills_at(Vec2 place) const;
  [[nodiscard]] float mountains_at(Vec2 place, const MidpointField& field) const;
  [[nodiscard]] float ridges_at(Vec2 place, const MidpointField& field) const;
  [[nodiscard]] float mounds_at(Vec2 place) const;

  Ground ground_;
  std::optional<Horizons> horizons_;
  std::optional<Water> water_;
  RandomKey key_;
  std::optional<MidpointField> relief_;
  std::optional<MidpointField> mountains_;
  Sinusoids sinusoids_;
  std::vector<Ridge> ridges_;
  float datum_ = 0;
};

}  // namespace ramify
