// The pipe model (Shinozaki, Yoda, Hozumi and Kira, "A Quantitative Analysis of Plant Form") for
// plants that are stored as a list of pieces (segments of wood, leaves, flowers or polygons; see
// Piece in plants/skeleton_builder.hpp). Each tip is fed by one pipe, so the radius of a segment,
// raised to the pipe exponent, is proportional to the number of tips that it carries.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <vector>

#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// Returns, for each item, the number of wooden tips among it and its descendants. `piece_of(item)`
/// must return the item's Piece, and parents must come before their children.
template <class Item, class PieceOf = std::identity>
std::vector<int> count_tips(const std::vector<Item>& items, PieceOf piece_of = {}) {
  std::vector<int> tips(items.size(), 0);
  for (auto index = std::ssize(items) - 1; index >= 0; --index) {
    const Piece& piece = std::invoke(piece_of, items[index]);
    if (piece.part == Part::wood) tips[index] = std::max(tips[index], 1);
    if (piece.parent != no_node) tips[piece.parent] += tips[index];
  }
  return tips;
}

}  // namespace ramify
