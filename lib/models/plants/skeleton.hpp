// What every branching model produces: a topology list that says what grows from what, and a small
// geometry table that says how. After Oppenheimer, "Fractals, Computers and DNA", section 7.
#pragma once

#include <algorithm>
#include <vector>

#include "core/parameters.hpp"
#include "core/rotation.hpp"
#include "models/common/triangulate.hpp"

namespace ramify {

/// How a segment hangs from its parent: it continues the limb, or it starts a new one.
enum class Role { stem, branch };

/// What a node draws, given its start, its frame and its length.
enum class Part {
  /// A segment along the frame's Y axis.
  wood,
  /// A leaf from the start along Y, with its face toward Z.
  leaf,
  /// A blossom as wide as the length, centred on the start, with its face toward Z.
  blossom,
  /// A berry from the start along Y.
  berry,
  polygon,
  /// It only carries its children.
  none,
};

inline constexpr int no_node = -1;
/// In place of an index into a palette: the colour of the bark, or of the foliage.
inline constexpr int own_color = -1;

struct TopologyNode {
  Role role = Role::stem;
  /// 0 on the trunk, 1 on a limb that leaves the trunk, and so on.
  int order = 0;
  /// Which of its role's transforms places this node on its parent.
  int transform = 0;
  int stem = no_node;
  std::vector<int> branches{};
  Part part = Part::wood;
  int color = own_color;
  /// Which of the geometry table's polygons, for that part.
  int polygon = 0;
  /// Wood that is a ball on its parent's end, such as an anther. Its parent does not thicken to
  /// meet it.
  bool is_knob = false;

  bool operator==(const TopologyNode&) const = default;
};

/// Holds no lengths and no angles. Nodes are shared and refer back, as in a display list, so a few
/// hundred of them describe any number of segments; the walk's cut-off ends the recursion. A
/// list for a plant without a cut-off never refers back: children come after their parents.
struct TopologyList {
  std::vector<TopologyNode> nodes;
  /// Each plant starts at one of these.
  std::vector<int> roots;

  bool operator==(const TopologyList&) const = default;
};

/// A child's frame and size, relative to its parent's.
struct Transform {
  Rotation rotation = no_rotation;
  float length_ratio = 1;
  float radius_ratio = 1;
  /// From the parent's end to a branch's start, in the parent's frame and lengths.
  Vec3 offset{0};
};

/// How a segment's branches stand around it. If `free`, their transforms alone say.
enum class Arrangement { whorled, alternate, opposite, flat, free };

/// The transforms for the children of the segments of one branch order.
struct OrderGeometry {
  std::vector<Transform> stems;
  std::vector<Transform> branches;
  Arrangement arrangement = Arrangement::whorled;
  /// The share of a segment, back from its end, along which its branches stand.
  float branch_span = 0;

  /// A role with no deviation has one transform, which then serves every index.
  [[nodiscard]] const Transform& transform_of(const TopologyNode& child) const {
    const std::vector<Transform>& transforms = child.role == Role::stem ? stems : branches;
    return transforms[child.transform % transforms.size()];
  }
};

/// In the frame of its node, and in that node's lengths. No corner is farther than 1.
struct PolygonShape {
  std::vector<Vec3> corners;
  Vec3 normal{};
  std::vector<Triangle> triangles;
};

struct GeometryTable {
  /// Of the first segment; each plant draws its own.
  Gene length{1};
  Gene radius{0.1F};
  /// By branch order. The last one serves all higher orders.
  std::vector<OrderGeometry> orders;
  /// If above 0, the radii of a node's children, each to this power, sum to its own.
  float pipe_exponent = 0;
  /// The end radius, over the start radius, of a segment that no stem continues.
  float last_taper = 1;
  std::vector<PolygonShape> polygons{};

  [[nodiscard]] const OrderGeometry& at_order(int order) const {
    return orders[std::min<std::size_t>(order, orders.size() - 1)];
  }
  [[nodiscard]] int entry_count() const {
    std::size_t count = 0;
    for (const OrderGeometry& order : orders) count += order.stems.size() + order.branches.size();
    return static_cast<int>(count);
  }
};

struct Skeleton {
  TopologyList topology{};
  GeometryTable table{};

  /// Adds a node that has a transform of its own, and returns its index. This is for models that
  /// place every piece themselves, whose table has a single entry in `orders`.
  int add_child(int parent, TopologyNode child, const Transform& transform);
};

}  // namespace ramify
