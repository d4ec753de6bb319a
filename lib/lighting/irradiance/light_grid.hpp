// Indirect light among plants: a grid that stores, for each cell, the colour and the direction of
// all light except the direct sun. That is the sky light which gets past the foliage, and what the
// leaves and the ground scatter of sky and sun (see light_transport.hpp). The grid is part of the
// Environment, and light_grid-inl.hpp looks it up.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lighting/cascades.hpp"
#include "lighting/irradiance/light_transport.hpp"
#include "models/environment/land.hpp"
#include "vegetation/plant_instances.hpp"

namespace ramify {

/// One cell's AmbientLight, packed so that one load fetches it.
struct LightCell {
  /// A colour has 10 bits per channel, with red lowest. Each holds color_steps times the square
  /// root of the channel's fraction of LightGrid::full_scale.
  static constexpr int color_bits = 10;
  static constexpr float color_steps = (1U << color_bits) - 1;
  /// A signed value v is stored in a byte as zero_code + v * codes_per_unit.
  static constexpr float zero_code = 128;
  static constexpr float codes_per_unit = 64;

  std::uint32_t from_above;
  std::uint32_t from_below;
  /// From the lowest byte: the signed upright gain, lean along X and lean along Z; and 255 times
  /// the fraction of direct sunlight.
  std::uint32_t directions;
  /// The extinction coefficient of the foliage, per metre.
  float extinction;
};

/// A set of nested grids, or levels: about one for each cascade (a range of depth in the view; see
/// lighting/cascades.hpp), and a finer one around the crowns of plants that stand alone.
class LightGrid {
 public:
  /// The outer tenth of a level, on each side, is an edge in which it blends into the next.
  static constexpr float level_over_edge = 10;

  struct Level {
    GridShape shape;
    Buffer<LightCell> cells;
  };

  /// Makes a grid without levels, in which the light is everywhere `open`.
  explicit LightGrid(const OpenLight& open = {});

  /// Voxelizes every plant of `vegetation` and computes the light, in parallel. The finest level
  /// has at most about `max_cells` cells, and each other one at most half as many.
  void add_plants(const PlantInstances& vegetation, const Land& land,
                  const CascadeViews& cascade_views, int max_cells);

  /// Returns the levels, the finest first.
  [[nodiscard]] std::span<const Level> levels() const { return levels_; }
  /// Returns the light outside every level.
  [[nodiscard]] const AmbientLight& open_ambient() const { return open_ambient_; }
  /// Returns the largest irradiance that a cell can hold.
  [[nodiscard]] float full_scale() const { return full_scale_; }

  /// What a light meter needs to know of a point.
  struct Reading {
    /// Per metre.
    float extinction = 0;
    /// The luminance of the mean of the ambient light from above and from below.
    float ambient = 0;
    float sun_fraction = 1;
  };
  /// Interpolates the levels at a point, as light_grid-inl.hpp does.
  [[nodiscard]] Reading reading_at(const Vec3& point) const;
  /// Returns the reading outside every level.
  [[nodiscard]] Reading open_reading() const;

 private:
  void light_level(const GridContents& contents, Level& level) const;

  OpenLight open_;
  AmbientLight open_ambient_;
  float full_scale_;
  std::vector<Level> levels_;
};

}  // namespace ramify
