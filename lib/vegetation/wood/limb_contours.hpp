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

  /// A height above the plain tube, and its slopes per radian around the limb and per radius along
  /// it.
  struct Height {
    float value = 0;
    float around = 0;
    float along = 0;
  };
  /// How the knots mark the bark at one place.
  struct Marks {
    /// Is added to the turns of the bark's pattern, so that the ridges part around a knot.
    float flow = 0;
    /// The same, so that they are not stretched over the flanks of a root.
    float root_flow = 0;
    /// Factors on the depth of the furrows, and on the colour.
    float furrows = 1;
    float shade = 1;
  };

  static constexpr int max_roots = 9;
  static constexpr int lump_wave_count = 8;

  /// The contours of one ring.
  class Section {
   public:
    /// Returns the lumps and the knots. `corner` is the cosine and the sine of `turns`.
    [[nodiscard]] Height swelling(float turns, Vec2 corner) const;
    [[nodiscard]] Marks marks(float turns) const;
    /// Returns how far the buttresses stand out from a round foot. It is negative between them.
    [[nodiscard]] Height buttresses(float turns) const;

   private:
    friend class LimbContours;

    /// A burr or, if it is a scar, a swollen rim around a hollow.
    struct Knot {
      float turns = 0;
      /// How far the ring is past its middle.
      float past = 0;
      float radius = 0;
      bool is_scar = false;
    };
    /// Where a root crosses one level.
    struct Lobe {
      float turns = 0;
      float reach = 0;
      /// 1 / half its width, in turns.
      float narrowness = 0;
    };
    struct FootLevel {
      std::array<Lobe, max_roots> lobes{};
      /// The part of the mean flare that the lobes replace.
      float hollow = 0;
    };

    [[nodiscard]] float foot_at(const FootLevel& level, float turns) const;

    /// Each wave's height and phase, as a complex number.
    std::array<Vec2, lump_wave_count> lumps_{};
    std::array<Knot, 5> knots_{};
    int knot_count_ = 0;
    /// The foot at the ring, and a little above it.
    std::array<FootLevel, 2> foot_{};
    int root_count_ = 0;
  };

  /// `radii_up` is the ring's distance from the ground on a trunk, and infinity elsewhere.
  [[nodiscard]] Section section_at(float distance, float radii_up) const;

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

  [[nodiscard]] Section::FootLevel foot_level_at(float radii_up) const;

  RandomKey key_;
  float lumpiness_;
  float knottiness_;
  float flare_;
  int root_count_;
  std::array<Root, max_roots> roots_{};
};

}  // namespace ramify
