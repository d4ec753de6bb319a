// Interpolates between the growth tables (the graphs of what grows from what) of two kinds of
// plant, even if the graphs differ in shape. This is how one species morphs into another;
// growth_table calls it for a plant that has a morph.
#pragma once

#include "vegetation/growth/growth_table.hpp"

namespace ramify {

/// Returns the table that is `amount` of the way from `from` (0) to `to` (1).
///
/// Each node of the result blends the two nodes that the same path from a root node leads to, or
/// copies one node if the other table lacks that path. A copied node's segment shrinks to nothing
/// as the blend approaches the table that lacks it. Only the nodes, links and root nodes are filled
/// in; the caller computes the culling bounds, such as Node::reach.
GrowthTable blend_tables(const GrowthTable& from, const GrowthTable& to, float amount);

}  // namespace ramify
