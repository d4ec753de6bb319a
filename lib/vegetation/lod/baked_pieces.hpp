// The primitives of a baked plant, in its own frame, as the items of a ClusterTree.
#pragma once

#include "vegetation/lod/crown_shade.hpp"

namespace ramify {

/// The light on a piece of foliage, and the index of its material in BakedPlants::Sample::shaded.
struct BakedShade {
  CrownShade::Light light;
  int material;
};

struct BakedSplat {
  Splat splat;
  BakedShade shade;

  [[nodiscard]] Box bounds() const { return {splat.center, splat.center}; }
  [[nodiscard]] float padding() const { return std::sqrt(splat.area); }
};

struct BakedCard {
  Card card;
  BakedShade shade;

  [[nodiscard]] Box bounds() const {
    const Vec3 middle = card.base + card.along / 2.0F;
    const Vec3 half = glm::abs(card.along) / 2.0F + glm::abs(card.across);
    return {middle - half, middle + half};
  }
  static float padding() { return 0; }
};

struct BakedLine {
  Vector vector;

  [[nodiscard]] Box bounds() const {
    return {glm::min(vector.start, vector.end), glm::max(vector.start, vector.end)};
  }
  [[nodiscard]] float padding() const { return std::max(vector.start_radius, vector.end_radius); }
};

}  // namespace ramify
