// Decides where the levels of a LightGrid go, and where the land lies in each.
#pragma once

#include <span>
#include <vector>

#include "lighting/cascades.hpp"
#include "lighting/irradiance/light_transport.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// Returns the shapes of the levels around plants with these bounds, the finest first. See
/// LightGrid::add_plants for `max_cells`.
std::vector<GridShape> lay_out_levels(std::span<const Box> plants,
                                      const CascadeViews& cascade_views, int max_cells);

/// Fills in GridContents::ground_slices and shadow_tops.
void place_land(const Land& land, const Vec3& to_sun, GridContents& contents);

}  // namespace ramify
