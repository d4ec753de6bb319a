// Builds a Skeleton for models that compute the position of every piece of their plant, such as
// L-systems. It converts those absolute positions into a topology list and a geometry table, with
// one node and one relative transform per piece.
#pragma once

#include <span>
#include <vector>

#include "models/common/budget.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// The maximum number of pieces in one plant. Models check it; SkeletonBuilder does not.
inline constexpr Budget piece_budget{1'000'000, "segments, leaves and flowers"};

/// One segment, organ or polygon, in the plant's own space: in metres, with the plant growing up
/// the Y axis from the origin.
struct Piece {
  /// The index that SkeletonBuilder::add returned for the parent piece, or no_node. The two pieces
  /// need not touch.
  int parent = no_node;
  /// True if this is the next segment of its parent's limb. Only one child can be; any other, or
  /// one that does not start at the parent's end or that bends too sharply, becomes a branch.
  bool continues = false;
  Part part = Part::wood;
  Vec3 start{};
  /// Part describes what the frame and the length mean for each part.
  Rotation frame = no_rotation;
  float length = 1;
  /// The radius at the start. Used only by wood.
  float radius = 0;
  /// An index into the plant's palette, or own_color.
  int color = own_color;
  /// True for wood that is drawn as a ball on its parent's end, such as an anther.
  bool is_knob = false;

  [[nodiscard]] Vec3 end() const { return start + y_axis(frame) * length; }
};

/// Collects pieces, parents before children, and then converts them to a Skeleton.
class SkeletonBuilder {
 public:
  /// Adds a piece and returns its index. All its numbers must be finite; a length or radius that is
  /// not positive is replaced by a tiny one.
  int add(const Piece& piece);
  /// Adds a filled polygon, which must be nearly planar but need not be convex. Adds nothing if
  /// there are fewer than 3 corners, or if they all coincide.
  void add_polygon(int parent, std::span<const Vec3> corners, int color = own_color);

  [[nodiscard]] int size() const { return static_cast<int>(pieces_.size()); }
  [[nodiscard]] const Piece& operator[](int index) const { return pieces_[index]; }

  /// Replaces all radii by those of the pipe model: a segment that carries a fraction f of the
  /// plant's tips gets the radius trunk_radius * f^(1 / exponent).
  void apply_pipe_model(float trunk_radius, float exponent);

  /// Returns the skeleton. If `smooth`, limbs curve through their joints, except for very sharp
  /// bends; otherwise every bend is a corner.
  [[nodiscard]] Skeleton finish(bool smooth) &&;

 private:
  std::vector<Piece> pieces_;
  std::vector<PolygonShape> polygons_;
};

}  // namespace ramify
