// Midpoint displacement in one dimension (Shin, algorithm 2) and in two (Burns, "Recursion in
// Nature, Mathematics and Art", section 2.2). Both wrap around, and have mean 0 and deviation 1.
#pragma once

#include <span>
#include <vector>

#include "core/buffer.hpp"
#include "core/math.hpp"
#include "core/random.hpp"

namespace ramify {

struct MidpointRule {
  /// The result has 2^levels points a side.
  int levels = 8;
  /// Displacement starts on a grid of 2^first_level points a side.
  int first_level = 2;
  /// Each level displaces by this share of what the level before it did.
  float roughness = 0.5F;
};

class MidpointLine {
 public:
  MidpointLine(RandomKey key, const MidpointRule& rule);

  /// The line repeats with period 1.
  [[nodiscard]] float at(float position) const;
  [[nodiscard]] std::span<const float> heights() const { return heights_; }

 private:
  std::vector<float> heights_;
};

class MidpointField {
 public:
  MidpointField(RandomKey key, const MidpointRule& rule);

  /// The field repeats with period 1, and is smooth between its points.
  [[nodiscard]] float at(Vec2 position) const;
  [[nodiscard]] int side() const { return side_; }
  [[nodiscard]] std::span<const float> row(int index) const;

 private:
  int side_;
  Buffer<float> heights_;
};

}  // namespace ramify
