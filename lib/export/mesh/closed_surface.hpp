// The connectivity of a surface that arrives as separate patches of triangles. It welds the patches
// where their vertices have the same position, never lets more than two triangles share an edge,
// and finds the holes that are left. Once those are filled, the surface bounds solids.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

/// A point is a distinct position. A corner is one of a triangle's three, numbered in the order in
/// which they were added; it also names the directed edge from there to the triangle's next corner.
class ClosedSurface {
 public:
  /// Returns the point of each of a patch's vertices. Where the patch would be a third surface on
  /// an edge, as when two limbs leave one ring, its vertices get new points a little way inside it.
  std::vector<std::uint32_t> weld(std::span<const Vertex> vertices,
                                  std::span<const Triangle> triangles);
  /// Returns a point that no triangle has yet, at or very near a position.
  std::uint32_t new_point(Vec3 position);
  [[nodiscard]] const Vec3& position_of(std::uint32_t point) const { return positions_[point]; }
  [[nodiscard]] std::uint32_t point_at(std::uint32_t corner) const { return corners_[corner]; }

  /// Adds a triangle. Returns false, and adds nothing, if two of its points are the same or if
  /// another triangle already runs along one of its edges in the same direction.
  bool add(const std::array<std::uint32_t, 3>& points);

  /// Returns the rim of each hole as a loop of corners, in which no point is repeated.
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> holes() const;

 private:
  struct PositionHash {
    std::size_t operator()(const Vec3& position) const;
  };

  std::uint32_t point_for(const Vec3& position);
  /// Returns the point at which a corner's edge ends.
  [[nodiscard]] std::uint32_t end_of(std::uint32_t corner) const {
    return corners_[corner % 3 == 2 ? corner - 2 : corner + 1];
  }
  [[nodiscard]] bool has_edge(std::uint32_t from, std::uint32_t to) const;

  std::unordered_map<Vec3, std::uint32_t, PositionHash> points_;
  std::vector<Vec3> positions_;
  /// The point of each corner.
  std::vector<std::uint32_t> corners_;
  /// The corners at one point are a linked list. These hold each point's latest corner, and each
  /// corner's predecessor.
  std::vector<std::uint32_t> latest_corners_;
  std::vector<std::uint32_t> earlier_corners_;
};

}  // namespace ramify
