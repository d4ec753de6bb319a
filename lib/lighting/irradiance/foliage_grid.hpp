// A canvas of cubic cells that adds up how much leaf and wood is in each.
#pragma once

#include <glm/vec3.hpp>
#include <span>

#include "core/buffer.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

/// Cells are stored along X, then Z, then Y: a level slice is contiguous.
struct GridShape {
  Vec3 origin{};
  float cell = 1;
  glm::ivec3 cells{};

  [[nodiscard]] int slice_size() const { return cells.x * cells.z; }
  [[nodiscard]] int size() const { return slice_size() * cells.y; }
};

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

  /// The optical depth across each cell.
  [[nodiscard]] std::span<const float> depths() const { return depths_; }

 private:
  /// `area` is the mean outline of what is there.
  void deposit(const Vec3& point, float area);
  void deposit_triangle(Vec3 a, Vec3 b, Vec3 c);
  void deposit_rod(const Vec3& start, const Vec3& end, float radius);

  GridShape shape_;
  Box box_;
  View view_;
  LargeVector<float> depths_;
};

}  // namespace ramify
