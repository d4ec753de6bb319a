// Bakes a plant's twigs and foliage onto cards: two-sided quads that share one colour texture,
// whose alpha cuts them out, and one normal texture. The steps are in clusters.hpp,
// card_placement.hpp, card_sharing.hpp, tile_packing.hpp and tile_painter.hpp.
#pragma once

#include <optional>

#include "export/cards/pieces.hpp"
#include "export/mesh/mesh_scene.hpp"

namespace ramify {

/// Returns a part of at most `max_cards` quads, without a name, or nothing if none would show.
/// `max_cards` is at least 1, and `texture_share` is as in MeshBudget.
std::optional<MeshPart> card_part(std::vector<CardPiece> pieces, int max_cards,
                                  float texture_share);

}  // namespace ramify
