// How the wood under the bark departs from a circular tube: it is out of round, it has knots and
// the scars of lost branches, and at the foot of a trunk it has buttresses that run out as roots.
// LimbSurface displaces its vertices by this.
//
// A place on a limb is given in turns around it, and by its Ring::bark_distance along it. Both that
// distance and the results are in radii of the limb.
#pragma once

#include <array>

#include "core/random.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// The foot of a trunk ends this many radii above the ground.
inline constexpr float foot_height = 4;

/// Returns the mean widening of a trunk's foot per unit of GrowthHabit::root_flare, at a height in
/// radii.
float flare_profile(float radii_up);

/// The contours of all the limbs of one plant instance.
class LimbContours {
 public:
  LimbContours(const Plant& plant, RandomKey key);

  /// A knot: a burr or, if it is a scar, a swollen rim around a hollow.
  struct Knot {
    float turns = 0;
    float distance = 0;
    /// 0 for none.
    float radius = 0;
    bool is_scar = false;
  };
  /// The knots that may reach one ring.
  using Knots = std::array<Knot, 5>;

  /// How the knots mark the bark at one place.
  struct Marks {
    /// Is added to the turns of the bark's pattern, so that the ridges part around a knot.
    float flow = 0;
    /// Factors on the depth of the furrows, and on the colour.
    float furrows = 1;
    float shade = 1;
  };

  [[nodiscard]] Knots knots_near(float distance) const;
  /// Returns the height of the lumps and the knots.
  [[nodiscard]] float swelling(float turns, float distance, const Knots& knots) const;
  [[nodiscard]] static Marks marks(float turns, float distance, const Knots& knots);
  /// Returns how far the buttresses stand out from a round foot. It is negative between them.
  [[nodiscard]] float buttresses(float turns, float radii_up) const;

  /// These bound `swelling` and `buttresses`.
  [[nodiscard]] float max_swelling() const;
  [[nodiscard]] float max_buttress(float radii_up) const;

 private:
  struct Root {
    float turns;
    /// How far it runs out and how high it starts, each at most 1.
    float length;
    float height;
    /// How far it veers, in turns per radius that it runs out.
    float veer;
  };
  static constexpr int max_roots = 9;

  RandomKey key_;
  float lumpiness_;
  float knottiness_;
  float flare_;
  int root_count_;
  std::array<Root, max_roots> roots_{};
};

}  // namespace ramify
