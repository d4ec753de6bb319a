// The best mesh of one plant within a budget of triangles. A plant that fits keeps all its twigs
// and leaves. Of any other, the thickest limbs are meshed, and the rest is baked onto cards.
#pragma once

#include "export/bark/bark_atlas.hpp"
#include "export/budget/triangle_shares.hpp"

namespace ramify {

/// The result has no parts if the plant draws nothing.
MeshObject mesh_within(const PlantToMesh& model, const MeshBudget& budget, BarkAtlases& atlases);

}  // namespace ramify
