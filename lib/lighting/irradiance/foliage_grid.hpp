// Voxelizes plants: a sink (a consumer of the primitives of geometry/primitives.hpp) that sums how
// much light the leaves and wood in each cell of a grid stop and scatter. LightGrid draws the
// vegetation into one, and then carries light through the result.
#pragma once

#include <glm/vec3.hpp>
#include <span>

#include "core/buffer.hpp"
#include "core/simd/float4.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

/// The position and size of an axis-aligned grid of cubic cells. X varies fastest in storage, then
/// Z, then Y, so each horizontal slice is contiguous.
struct GridShape {
  /// The grid's minimum corner in world space.
  Vec3 origin{};
  /// The side of one cell, in metres.
  float cell_size = 1;
  /// The number of cells along each axis.
  glm::ivec3 cells{};

  [[nodiscard]] int slice_size() const { return cells.x * cells.z; }
  [[nodiscard]] int size() const { return slice_size() * cells.y; }
};

/// Accumulates wood (tubes, and the thin lines called vectors) and foliage (leaf-shaped cards, the
/// small squares called splats, and meshes). Its view has a scale of one pixel per cell, so that
/// plants choose a level of detail to suit the grid.
class FoliageGrid final : public PrimitiveSink {
 public:
  explicit FoliageGrid(const GridShape& shape);

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override;
  [[nodiscard]] bool may_show(const Sphere& bounds) override;

  void add(const Tube& tube) override;
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  void add(const Mesh& mesh) override;

  /// The element of a cell that holds its optical depth. The three before it hold the parts of
  /// that depth which scatter red, green and blue light rather than absorb it.
  static constexpr int extinction = 3;
  /// Returns the cells, in the order that GridShape describes.
  [[nodiscard]] std::span<const Float4> cells() const { return cells_; }

 private:
  /// Spreads `area` trilinearly over the eight cells around a point. `area` is the projected area
  /// of what is there, in square metres, averaged over all directions, and `albedo` is the fraction
  /// of light that it reflects or transmits.
  void deposit(const Vec3& point, float area, const Color& albedo);
  void deposit_triangle(Vec3 a, Vec3 b, Vec3 c, const Color& albedo);
  /// Deposits a cylinder.
  void deposit_rod(const Vec3& start, const Vec3& end, float radius, const Color& albedo);

  GridShape shape_;
  Box box_;
  View view_;
  LargeVector<Float4> cells_;
};

}  // namespace ramify
