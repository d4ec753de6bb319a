// Chooses which cards have their own pieces painted into the texture. It has room for only a few
// hundred with leaves that are sharp from close by, so each of the other cards shows the painted
// one that is most like it in size, colour and outline. This is vector quantisation.
#pragma once

#include "export/cards/card_placement.hpp"

namespace ramify {

struct CardSharing {
  struct Choice {
    /// An index into `painted`.
    int tile = 0;
    /// True if the tile is shown with left and right exchanged.
    bool is_mirrored = false;
  };

  /// The indices of the cards that are painted.
  std::vector<int> painted;
  /// What each card shows.
  std::vector<Choice> choices;
};

/// Returns the mean colour of a card's pieces, by area.
Color mean_color_of(const PlacedCard& card);

/// At most `tiles` of the cards are painted.
CardSharing share_tiles(std::span<const PlacedCard> cards, int tiles);

}  // namespace ramify
