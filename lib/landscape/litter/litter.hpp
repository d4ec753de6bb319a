// What has fallen from the plants: this season's petals and autumn leaves, and the dead leaves and
// twigs of a woodland floor. Both are layers of a GroundScatter. Lengths are in metres.
#pragma once

#include "landscape/ground_scatter.hpp"

namespace ramify {

/// A leaf, a petal or a twig that lies on the ground or floats on the water.
struct FallenPiece {
  Card card{};
  /// If true, the piece is a twig along the card's midrib, whose radius is the card's half width.
  bool is_twig = false;

  [[nodiscard]] Box bounds() const {
    Box box;
    box.add(card.base + card.along / 2.0F,
            glm::length(card.along) / 2 + 2 * glm::length(card.across));
    return box;
  }
  void draw(PrimitiveSink& sink) const;
};

/// This season's petals and leaves. They show against the grass from far away, so distant ones are
/// fewer and larger, with the same coverage.
class FreshFall {
 public:
  using Item = FallenPiece;

  /// The map must outlive this object.
  explicit FreshFall(const CoverMap& map);

  [[nodiscard]] float max_reach() const { return max_reach_; }
  [[nodiscard]] float density_for(float pixels_per_unit, float sine) const;
  [[nodiscard]] float abundance_near(Vec2 position, float radius) const;
  [[nodiscard]] std::optional<FallenPiece> item_at(const GroundSpot& spot) const;

 private:
  const CoverMap& map_;
  /// Indexed like Crowns::shedders.
  std::vector<Material> materials_;
  /// The area of the smallest kind of piece, and the length of the longest.
  float smallest_area_ = infinity;
  float longest_ = 0;
  float max_reach_ = 0;
};

/// The dead leaves and twigs of past years. From afar, the ground's own texture takes their place.
class OldLitter {
 public:
  using Item = FallenPiece;

  /// The map must outlive this object.
  explicit OldLitter(const CoverMap& map);

  [[nodiscard]] static float max_reach();
  [[nodiscard]] static float density_for(float pixels_per_unit, float sine);
  [[nodiscard]] float abundance_near(Vec2 position, float radius) const;
  [[nodiscard]] std::optional<FallenPiece> item_at(const GroundSpot& spot) const;

 private:
  const CoverMap& map_;
  /// Indexed like Crowns::shedders, with one more for ground that no plant stands over.
  std::vector<Material> materials_;
};

}  // namespace ramify
