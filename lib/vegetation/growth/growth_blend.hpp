// Interpolates between the growth tables of two plants, even if their topologies differ. This is
// how one species morphs into another; growth_table calls it for a plant that has a morph.
#pragma once

#include "vegetation/growth/growth_table.hpp"

namespace ramify {

/// Returns the table that is `amount` of the way from `from` (0) to `to` (1).
///
/// Each node of the result blends the two nodes that the same path from the root leads to, or
/// copies one node if the other table lacks that path. A link to such a node shrinks to nothing as
/// the blend approaches the table that lacks it. Only the nodes, links and roots are filled in; the
/// caller computes the bounds.
GrowthTable blend_tables(const GrowthTable& from, const GrowthTable& to, float amount);

}  // namespace ramify
