// Builds a Skeleton for models that compute the position of every piece (segment of wood, leaf,
// blossom, berry or polygon) of their plant, such as L-systems. It converts those absolute
// positions into the form of skeleton.hpp, in which each piece becomes one node with a transform
// relative to its parent.
#pragma once

#include <span>
#include <vector>

#include "models/common/budget.hpp"
#include "models/plants/skeleton.hpp"

namespace ramify {

/// The maximum number of pieces in one plant. Models check it; SkeletonBuilder does not.
inline constexpr Budget piece_budget{1'000'000, "segments, leaves and flowers"};

/// One piece of a plant, in the plant's own space: in metres, with the plant growing up
/// the Y axis from the origin.
struct Piece {
  /// The index that SkeletonBuilder::add returned for the parent piece, or no_node. The two pieces
  /// need not touch.
  int parent = no_node;
  /// True if this is the next segment of its parent's limb. Only one child can be; any other, or
  /// one that does not start at the parent's end or that bends more than finish() allows, becomes a
  /// branch.
  bool continues = false;
  Part part = Part::wood;
  Vec3 start{};
  /// The enum Part (skeleton.hpp) describes what the frame and the length mean for each part.
  Rotation frame = no_rotation;
  float length = 1;
  /// The radius at the start. Used only by wood.
  float radius = 0;
  /// An index into the plant's palette, or default_color.
  int color = default_color;
  /// True for wood that is drawn as a ball on its parent's end, such as an anther.
  bool is_knob = false;

  [[nodiscard]] Vec3 end() const { return start + y_axis(frame) * length; }
};

/// Collects pieces, parents before children, and then converts them to a Skeleton.
class SkeletonBuilder {
 public:
  /// Adds a piece and returns its index. All its numbers must be finite; a length or radius that is
  /// not positive is replaced by a tiny one (see min_relative_size in the .cpp file).
  int add(const Piece& piece);
  /// Adds a filled polygon, which must be nearly planar but need not be convex. Adds nothing if
  /// there are fewer than 3 corners, or if they all coincide.
  void add_polygon(int parent, std::span<const Vec3> corners, int color = default_color);

  [[nodiscard]] int size() const { return static_cast<int>(pieces_.size()); }
  [[nodiscard]] const Piece& operator[](int index) const { return pieces_[index]; }

  /// Replaces all radii by those of the pipe model: a segment that carries a fraction f of the
  /// plant's tips gets the radius trunk_radius * f^(1 / exponent).
  void apply_pipe_model(float trunk_radius, float exponent);

  /// Returns the skeleton. If `smooth`, limbs curve through their joints, except at bends of more
  /// than about 63 degrees (smooth_bend in the .cpp file); otherwise every bend is a corner.
  [[nodiscard]] Skeleton finish(bool smooth) &&;

 private:
  std::vector<Piece> pieces_;
  std::vector<PolygonShape> polygons_;
};

}  // namespace ramify
