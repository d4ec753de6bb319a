// The twigs, leaves and flowers of a plant that are to be baked onto cards, stored one by one.
//
// In this folder a card is one of the exported quads, which shows many pieces. The primitive Card,
// which is a single leaf, becomes a piece.
#pragma once

#include <vector>

#include "export/mesh/plant_at_origin.hpp"

namespace ramify {

/// A piece's points are center + s * along + t * across, for s and t from -1 to 1.
struct CardPiece {
  enum class Shape {
    /// Flat, and cut out by its material's card texture.
    leaf,
    /// The same, but round, so it faces every viewer: a berry or a goblet.
    globe,
    /// A cylinder, whose radius is the length of `across`.
    twig,
    /// The flat half of those points in which s + t is negative.
    triangle,
  };

  Shape shape = Shape::leaf;
  Vec3 center{};
  Vec3 along{};
  Vec3 across{};
  Color color{};
  /// The area of a flat piece with the same silhouette, averaged over all directions.
  float area = 0;
  const Material* material = nullptr;
};

/// Returns all that a plant draws, except the wood for which `is_meshed` is true. A plant with
/// millions of pieces gives fewer and larger ones.
std::vector<CardPiece> pieces_of(const PlantAtOrigin& plant, const WoodFilter& is_meshed);

}  // namespace ramify
