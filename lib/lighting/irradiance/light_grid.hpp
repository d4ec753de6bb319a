// Ambient occlusion among plants: a grid that stores how much of the sky's light reaches each cell,
// and how much sunlight filters to it through the leaves. Light is swept down through the voxelized
// foliage from several directions and blurred as it goes, which makes a tree's crown dark inside
// and bright at its rim. The grid is part of the Environment, and light_grid-inl.hpp looks it up.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lighting/cascades.hpp"
#include "lighting/irradiance/foliage_grid.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// A set of nested grids, or levels, with at most one for each cascade (a range of depth in the
/// view; see lighting/cascades.hpp).
class LightGrid {
 public:
  /// One grid, and the index in `cells()` at which its cells start.
  struct Level {
    GridShape shape;
    std::size_t first_cell;
  };

  /// Makes an empty grid, in which nothing is occluded.
  LightGrid() = default;
  /// Voxelizes every individual plant of `vegetation` and computes the light, in parallel. `to_sun`
  /// is a unit vector, and each level has at most about `max_cells` cells.
  LightGrid(const PlantInstances& vegetation, const CascadeViews& cascade_views, const Vec3& to_sun,
            int max_cells);

  /// Returns the levels, the finest first.
  [[nodiscard]] std::span<const Level> levels() const { return levels_; }
  /// Returns one word per cell. Its two low bytes are the square roots of the cell's fractions of
  /// sky light and of filtered sunlight, scaled to 255. Its two high bytes repeat those of the next
  /// cell along X, so that one gather fetches both.
  [[nodiscard]] const std::uint32_t* cells() const { return cells_.data(); }

 private:
  void lay_out_levels(const PlantInstances& vegetation, const CascadeViews& cascade_views,
                      int max_cells);

  std::vector<Level> levels_;
  Buffer<std::uint32_t> cells_;
};

/// Computes one level's packed `cells`, given the optical depth across each cell.
void sweep_light(const GridShape& shape, std::span<const float> optical_depths, const Vec3& to_sun,
                 std::uint32_t* cells);

}  // namespace ramify
