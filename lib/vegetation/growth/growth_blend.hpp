// One growth table on its way to being another, whatever their topologies.
#pragma once

#include "vegetation/growth/growth_table.hpp"

namespace ramify {

/// Each node of the result is a pair of nodes that lie at the end of the same path in both tables,
/// or one node whose path the other table lacks. A link to such a node shrinks to nothing as the
/// blend nears the table that lacks it. Only the nodes, the links and the roots are filled in.
GrowthTable blend_tables(const GrowthTable& from, const GrowthTable& to, float amount);

}  // namespace ramify
