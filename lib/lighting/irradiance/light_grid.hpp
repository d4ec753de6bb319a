// How much of the sky reaches each place among the plants, and how much sunlight filters through
// the leaves to it. Light is swept down through a grid of foliage from several directions, blurring
// as it goes; that gives a crown its dark heart and bright rim.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lighting/cascades.hpp"
#include "lighting/irradiance/foliage_grid.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

class LightGrid {
 public:
  struct Level {
    GridShape shape;
    std::size_t first_cell;
  };

  /// Open sky everywhere.
  LightGrid() = default;
  /// Each level has at most about `max_cells`.
  LightGrid(const PlantInstances& vegetation, const CascadeViews& cascade_views, const Vec3& to_sun,
            int max_cells);

  /// Finest first.
  [[nodiscard]] std::span<const Level> levels() const { return levels_; }
  /// Four bytes a cell: the square roots of its sky light and its filtered sunlight, then the same
  /// for the next cell along X.
  [[nodiscard]] const std::uint32_t* cells() const { return cells_.data(); }

 private:
  void lay_out_levels(const PlantInstances& vegetation, const CascadeViews& cascade_views,
                      int max_cells);

  std::vector<Level> levels_;
  Buffer<std::uint32_t> cells_;
};

/// Fills one level's cells, from the optical depth across each.
void sweep_light(const GridShape& shape, std::span<const float> depths, const Vec3& to_sun,
                 std::uint32_t* cells);

}  // namespace ramify
