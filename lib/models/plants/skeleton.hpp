// The skeleton that every branching model produces: a topology list that says what grows from what,
// and a geometry table that gives each child's rotation and size relative to its parent. Grower (in
// lib/vegetation) walks the two together to find the segments. After Oppenheimer, "Fractals,
// Computers and DNA", section 7.
//
// A segment is one length of wood between two joints, and a limb is a chain of segments. Each
// segment grows along the Y axis of its own coordinate frame. A node is an entry of the topology
// list, and may stand for many segments. "Root", "parent" and "child" refer to nodes, whereas
// "leaf" and "branch" are botanical.
//
// For example, three nodes make a binary tree of any size. Node 0, the root, and nodes 1 and 2 each
// list nodes 1 and 2 as their branches. The table has two branch transforms, which turn left and
// right and shorten the child, and the walk ends where the segments become too short.
#pragma once

#include <algorithm>
#include <vector>

#include "core/parameters.hpp"
#include "core/rotation.hpp"
#include "models/common/triangulate.hpp"

namespace ramify {

/// How a node is attached to its parent: a stem continues the parent's limb, and a branch starts
/// another limb.
enum class Role { stem, branch };

/// What a node draws, given its start point, its frame and its length.
enum class Part {
  /// A segment along the frame's Y axis.
  wood,
  /// A leaf from the start along Y, with its face toward Z.
  leaf,
  /// A blossom as wide as the length, centred on the start, with its face toward Z.
  blossom,
  /// A berry from the start along Y.
  berry,
  /// One of the geometry table's polygons.
  polygon,
  /// Nothing. The node only positions and groups its children.
  none,
};

/// In place of the index of a node, or of a Piece (skeleton_builder.hpp): there is none.
inline constexpr int no_node = -1;
/// In place of an index into a palette: the node has the usual colour of the bark or foliage.
inline constexpr int default_color = -1;

/// One entry of a topology list: a segment or other part, and the children that grow from it.
struct TopologyNode {
  Role role = Role::stem;
  /// The branch order: 0 on the trunk, 1 on a limb that leaves the trunk, and so on.
  int order = 0;
  /// Selects the transform that places this node on its parent. See OrderGeometry::transform_of.
  int transform = 0;
  /// The index of the node that continues the limb, or no_node where the limb ends.
  int stem = no_node;
  /// The indices of the nodes that branch from this one.
  std::vector<int> branches{};
  Part part = Part::wood;
  /// An index into the plant's palette, or default_color.
  int color = default_color;
  /// An index into GeometryTable::polygons. Used only by Part::polygon.
  int polygon = 0;
  /// True for wood that is drawn as a ball on its parent's end, such as an anther. The parent does
  /// not thicken to meet it.
  bool is_knob = false;

  bool operator==(const TopologyNode&) const = default;
};

/// The branching structure, with no lengths or angles. A node may have several parents and may be
/// its own descendant, as in a recursive display list, so a few hundred nodes describe any number
/// of segments. The recursion ends at segments shorter than the cut-off, GrowthHabit::min_length.
/// In the list of a plant without a cut-off, children must come after their parents.
struct TopologyList {
  std::vector<TopologyNode> nodes;
  /// The indices of the root nodes. The trunk of each individual plant starts at one of these,
  /// chosen at random.
  std::vector<int> roots;

  bool operator==(const TopologyList&) const = default;
};

/// A child's frame and size, relative to its parent's.
struct Transform {
  Rotation rotation = no_rotation;
  float length_ratio = 1;
  float radius_ratio = 1;
  /// From the parent's end to a branch's start, in the parent's frame and in units of its length.
  Vec3 offset{0};
};

/// How a segment's branches are distributed around it: evenly (whorled), at steps of the golden
/// angle (alternate), in pairs that cross at right angles (opposite), left and right in one plane
/// (flat), or by their transforms alone (free).
enum class Arrangement { whorled, alternate, opposite, flat, free };

/// The transforms for the children of the segments of one branch order.
struct OrderGeometry {
  /// The transforms of children with Role::stem, and of those with Role::branch.
  std::vector<Transform> stems;
  std::vector<Transform> branches;
  Arrangement arrangement = Arrangement::whorled;
  /// The fraction of a segment, back from its end, over which its branches are spread.
  float branch_span = 0;
  /// The angle, in degrees, by which a limb turns away from each branch that leaves a segment's
  /// end.
  float zigzag = 0;

  /// Returns the transform that places `child`. The index wraps around, because a role with no
  /// random variation has only one transform.
  [[nodiscard]] const Transform& transform_of(const TopologyNode& child) const {
    const std::vector<Transform>& transforms = child.role == Role::stem ? stems : branches;
    return transforms[child.transform % transforms.size()];
  }
};

/// A filled polygon in the frame of its node, in units of that node's length. No corner is farther
/// than 1 from the origin.
struct PolygonShape {
  std::vector<Vec3> corners;
  Vec3 normal{};
  /// Indices into `corners`.
  std::vector<Triangle> triangles;
};

/// The sizes and angles of a skeleton.
struct GeometryTable {
  /// The length and radius of the first segment, in metres. A Gene (core/parameters.hpp) is a mean
  /// and a standard deviation, from which each individual plant takes a random value.
  Gene length{1};
  Gene radius{0.1F};
  /// Indexed by the parent's branch order. The last entry also serves all higher orders.
  std::vector<OrderGeometry> orders;
  /// If above 0, the radii of each node's children are rescaled so that, raised to this power, they
  /// sum to the node's radius raised to it. At 0 the transforms' radius ratios are used unchanged.
  float pipe_exponent = 0;
  /// The ratio of end radius to start radius for the last segment of a limb.
  float tip_taper = 1;
  /// Indexed by TopologyNode::polygon.
  std::vector<PolygonShape> polygons{};

  [[nodiscard]] const OrderGeometry& at_order(int order) const {
    return orders[std::min<std::size_t>(order, orders.size() - 1)];
  }
  /// Returns the total number of transforms.
  [[nodiscard]] int entry_count() const {
    std::size_t count = 0;
    for (const OrderGeometry& order : orders) count += order.stems.size() + order.branches.size();
    return static_cast<int>(count);
  }
};

/// The branching structure of a plant, together with its sizes and angles.
struct Skeleton {
  TopologyList topology{};
  GeometryTable table{};

  /// Adds `child`, with a transform of its own, to the node at index `parent`, and returns the
  /// child's index. This is for models that position every node themselves, whose table has a
  /// single entry in `orders`.
  int add_child(int parent, TopologyNode child, const Transform& transform);
};

}  // namespace ramify
