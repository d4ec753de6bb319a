// The cloud that Shin proposes in "Generating landscape art with deconstructed fractals": a Koch
// snowflake whose triangles are randomised, rounded into puffs, and cut off at a level base.
#pragma once

#include <array>

#include "models/flat/flat_model.hpp"

namespace ramify {

class KochCloud final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  void add_bumps(Vec2 from, Vec2 to, int steps_left, RandomKey key, Drawing& drawing) const;
  /// A triangle on the left of this base, and bumps on its two sides.
  void add_bump(Vec2 from, Vec2 to, int steps_left, RandomKey key, Drawing& drawing) const;
  void add_puff(const std::array<Vec2, 3>& triangle, float roundness, Drawing& drawing) const;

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
