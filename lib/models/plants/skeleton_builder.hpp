// For models that know where every piece of their plant lies: it turns those places into a topology
// list and a geometry table, with a node and a transform for each piece.
#pragma once

#include <span>
#include <vector>

#include "models/common/budget.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

inline constexpr Budget piece_budget{1'000'000, "segments, leaves and flowers"};

/// In the plant's own space, where it grows up the Y axis from the origin.
struct Piece {
  /// What `add` returned for the piece that carries this one, or no_node. It need not touch it.
  int parent = no_node;
  /// This is the next segment of its parent's limb. Only one child can be; any other, or one that
  /// does not start at the parent's end, becomes a branch.
  bool continues = false;
  Part part = Part::wood;
  Vec3 start{};
  /// See Part for what the frame and the length mean to each.
  Rotation frame = no_rotation;
  float length = 1;
  /// Of wood, at its start.
  float radius = 0;
  /// An index into the plant's palette.
  int color = own_color;
  /// See TopologyNode.
  bool is_knob = false;

  [[nodiscard]] Vec3 end() const { return start + y_axis(frame) * length; }
};

class SkeletonBuilder {
 public:
  /// Lengths and radii that are not positive count as tiny. All numbers must be finite.
  int add(const Piece& piece);
  /// A filled polygon, nearly flat but not necessarily convex. With under 3 corners, nothing.
  void add_polygon(int parent, std::span<const Vec3> corners, int color = own_color);

  [[nodiscard]] int size() const { return static_cast<int>(pieces_.size()); }
  [[nodiscard]] const Piece& operator[](int index) const { return pieces_[index]; }

  /// Replaces the radii by the pipe model's: the radii of a segment's children, each to this power,
  /// sum to its own, and the thickest is `trunk_radius`.
  void share_pipes(float trunk_radius, float exponent);

  /// A limb curves through its joints if `smooth`, and otherwise has corners there.
  [[nodiscard]] Skeleton finish(bool smooth) &&;

 private:
  std::vector<Piece> pieces_;
  std::vector<PolygonShape> polygons_;
};

}  // namespace ramify
