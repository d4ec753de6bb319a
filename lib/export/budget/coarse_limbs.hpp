// The thickest limbs of a plant, simplified to a number of triangles. One tolerance, a length,
// decides which limbs are kept, how many rings each has and how many sides each ring has. It is the
// smallest with which they fit.
#pragma once

#include <unordered_set>

#include "export/budget/limb_lines.hpp"

namespace ramify {

class CoarseLimbs {
 public:
  /// The limbs have at most `triangles`, with the caps that close them. A stout trunk has a ring
  /// at the bark distance `foot_length`, where its texture changes. `plant` must outlive this
  /// object.
  CoarseLimbs(const PlantAtOrigin& plant, std::int64_t triangles, float foot_length);

  /// True if the segment that grows from a shoot is part of these limbs.
  [[nodiscard]] bool contains(const Shoot& shoot) const { return keys_.contains(shoot.key.bits()); }
  /// Draws the limbs' sides. Their bases and blunt ends are left open.
  void draw(PrimitiveSink& sink) const;

 private:
  const PlantAtOrigin& plant_;
  float tolerance_ = 0;
  /// A limb that is left out has no points.
  std::vector<LimbLine> limbs_;
  std::unordered_set<std::uint64_t> keys_;
};

}  // namespace ramify
