// Gives each cluster of pieces a plane, so that the cards hide as much as the pieces do from every
// direction. One card cannot, because it vanishes when it is seen edge on. Whatever it hides too
// much or too little from each direction is therefore passed on to its neighbours, which turn to
// make up for it, as in error diffusion.
#pragma once

#include "export/cards/clusters.hpp"
#include "export/cards/footprint.hpp"

namespace ramify {

struct PlacedCard {
  std::span<const CardPiece> pieces;
  /// Its origin is the pieces' centroid. `up` is along the cluster, the way that it grows.
  CardPlane plane;
  /// The area that the card must cover to hide as much as its pieces, on average.
  float opaque_area = 0;
  /// See laid_flat. It makes up for the pieces that overlap once they are flat.
  float growth = 1;
  /// How far the pieces point up the card, from 0 to 1.
  float alignment = 0;
  /// The bounds of the footprints.
  PlaneRect rect{};

  /// Returns the pieces as they lie on the card.
  [[nodiscard]] std::vector<CardFootprint> footprints() const;
};

/// Returns a card for each cluster.
std::vector<PlacedCard> place_cards(std::span<const Cluster> clusters);

}  // namespace ramify
