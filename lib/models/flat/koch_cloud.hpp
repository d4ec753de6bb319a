// The "koch_cloud" model: the flat cloud that Shin proposes in "Generating landscape art with
// deconstructed fractals". It is a Koch snowflake whose triangular bumps are randomised, rounded
// into puffs, and cut off at a level base.
#pragma once

#include <array>

#include "models/flat/flat_model.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class KochCloud final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  /// Applies `steps_left` Koch steps to the edge from `from` to `to`: it adds a bump near the
  /// middle of the edge, and recurses on the parts before and after it.
  void add_bumps(Vec2 from, Vec2 to, int steps_left, RandomKey key, Drawing& drawing) const;
  /// Adds one bump on the left of the base from `from` to `to`, and applies `steps_left` Koch steps
  /// to its two sides.
  void add_bump(Vec2 from, Vec2 to, int steps_left, RandomKey key, Drawing& drawing) const;
  /// Adds one filled polygon, blended by `roundness` from `triangle` (0) to the circle whose
  /// diameter is the triangle's base (1). The corners are the start of the base, the tip and the
  /// end of the base.
  void add_puff(const std::array<Vec2, 3>& triangle, float roundness, Drawing& drawing) const;

  // The size of the initial triangle.
  float width_ = 3;
  std::optional<float> height_;
  int depth_ = 3;
  float irregularity_ = 0.6F;
  float roundness_ = 1;
  bool level_base_ = true;
  Color color_ = srgb(0xe8f1f8);
  std::optional<Color> bottom_color_;
};

}  // namespace ramify
