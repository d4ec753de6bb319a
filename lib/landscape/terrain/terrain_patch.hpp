// One square of the land's surface, sampled on a regular grid. Terrain keeps these in a quadtree,
// and uses their error estimates to decide which to split.
#pragma once

#include <array>
#include <vector>

#include "geometry/quadtree.hpp"
#include "landscape/cover/cover_map.hpp"

namespace ramify {

/// A grid of heights and slopes that can draw itself as a mesh. Lengths are in metres.
class TerrainPatch {
 public:
  /// The number of grid cells along each side.
  static constexpr int cells = 16;

  TerrainPatch() = default;
  TerrainPatch(const CoverMap& map, const GroundSquare& square);

  /// Returns the length of a side.
  [[nodiscard]] float size() const { return square_.size; }
  /// Returns the bounding box of the grid points, without the skirt.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// Returns the largest height difference between a grid point and the midpoint of its two
  /// neighbours, which estimates the error of a grid with half as many cells per side.
  [[nodiscard]] float error() const { return error_; }
  /// Returns the depth of the skirt: a vertical strip that hangs from the patch's edges, to hide
  /// the cracks between neighbours of different sizes.
  [[nodiscard]] float skirt() const {
    constexpr float depth_per_error = 4;
    constexpr float min_depth_divisor = 512;
    return depth_per_error * error_ + size() / min_depth_divisor;
  }
  /// True if the surface is clearly back-facing at every grid point. `toward_eye` is a unit vector.
  [[nodiscard]] bool faces_away(const Vec3& toward_eye) const;

  /// Returns the patch's square, with bounds that also contain any finer patches inside it.
  [[nodiscard]] GroundSquare bounded_square() const { return bounded_square(square_, 0, 0, cells); }
  /// Like bounded_square, for one quarter. See GroundSquare::quarter for the index.
  [[nodiscard]] GroundSquare bounded_quarter(int index) const {
    return bounded_square(square_.quarter(index), index % 2 * cells / 2, index / 2 * cells / 2,
                          cells / 2);
  }

  /// True if the cells are large enough in this view that drawing the patch's four quarters instead
  /// would add detail.
  [[nodiscard]] bool is_coarse_for(const View& view) const;
  /// Adds the patch and its skirt to the sink (a consumer of primitives) as one mesh. For a sink
  /// with a much coarser view than the camera's, only every second, fourth or eighth point is used.
  /// `vertices` is scratch space.
  void draw(PrimitiveSink& sink, std::vector<Vertex>& vertices) const;

  /// Adds the water over the patch, if there is any, with its depth at each vertex.
  void draw_water(const Water& water, PrimitiveSink& sink, std::vector<Vertex>& vertices) const;

 private:
  /// The number of grid points along each side.
  static constexpr int points = cells + 1;

  struct Sample {
    float height;
    /// The derivatives of the height along X and along Z.
    Vec2 slope;
    float hollowness;
    float scree;

    /// Returns the upward normal, not normalized.
    [[nodiscard]] Vec3 normal() const { return {-slope.x, 1, -slope.y}; }
  };

  /// Returns `part` with bounds fitted to the block of `side` by `side` cells at (column, row).
  [[nodiscard]] GroundSquare bounded_square(GroundSquare part, int column, int row, int side) const;
  /// Returns the size of the nearest cell on screen.
  [[nodiscard]] float cell_pixels(const View& view) const;

  GroundSquare square_;
  Box bounds_;
  float error_ = 0;
  /// The height of mounds and areas that are small enough to fall between the grid points.
  float unsampled_height_ = 0;
  /// The bounds of squares reach up to this, so that their water is not culled.
  float water_level_ = -infinity;
  /// The grid points, row by row. Each row runs along X.
  std::array<Sample, std::size_t{points} * points> samples_{};
};

}  // namespace ramify
