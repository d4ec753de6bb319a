#include "models/plants/skeleton_builder.hpp"

#include <glm/gtc/quaternion.hpp>

#include "models/common/triangulate.hpp"
#include "models/plants/tip_counts.hpp"

namespace ramify {
namespace {

/// Lengths and radii are raised to at least this fraction of the largest, so that every ratio
/// between them is finite.
constexpr float min_relative_size = 1e-7F;
/// A piece that starts within this fraction of its parent's length from the parent's end is joined
/// to that end.
constexpr float joint_tolerance = 2e-3F;
/// The cosines of the sharpest bends at which a piece still continues its limb: for smooth limbs,
/// and for limbs with corners.
constexpr float smooth_bend = 0.45F;
constexpr float no_bend = 0.99999F;

// The walk recurses once per piece, and culls by the length of paths. Both would fail on a curve of
// a million segments, so beyond this depth a path is cut into short runs. The runs are children of
// hub nodes that draw nothing, and the hubs are children of the root.
constexpr int max_depth = 600;
constexpr int run_length = 32;
constexpr int runs_per_hub = 64;

/// Converts a list of pieces to a skeleton.
class Assembler {
 public:
  Assembler(std::vector<Piece> pieces, bool smooth)
      : pieces_(std::move(pieces)), min_cosine_(smooth ? smooth_bend : no_bend) {
    skeleton_.table.orders.emplace_back().arrangement = Arrangement::free;
    skeleton_.topology.roots = {0};
    skeleton_.topology.nodes.reserve(pieces_.size() + pieces_.size() / 1024 + 2);
  }

  Skeleton assemble() && {
    const Piece root = choose_root();
    skeleton_.table.length = {root.length};
    skeleton_.table.radius = {root.radius};
    skeleton_.topology.nodes.push_back({.part = root.part, .color = root.color});
    placed_.push_back({root, 0});

    std::vector<int> node_of(pieces_.size(), 0);
    for (std::size_t index = root.part == Part::none ? 0 : 1; index < pieces_.size(); ++index) {
      const Piece& piece = pieces_[index];
      const int parent = piece.parent == no_node ? 0 : node_of[piece.parent];
      const bool is_too_deep = piece.part == Part::wood && placed_[parent].depth >= max_depth;
      node_of[index] = is_too_deep ? start_run(piece) : attach(piece, parent);
    }
    return std::move(skeleton_);
  }

 private:
  /// The piece that a node was made from, and the node's depth for comparison with max_depth.
  struct Placed {
    Piece piece;
    int depth;
  };

  /// Raises tiny lengths and radii to their minimum, and returns the root. A skeleton starts
  /// upright at the origin, so the root is the first piece only if that is wood and does so;
  /// otherwise it is an extra piece that draws nothing.
  Piece choose_root() {
    float longest = 1e-12F;
    float thickest = 0;
    for (const Piece& piece : pieces_) {
      longest = std::max(longest, piece.length);
      thickest = std::max(thickest, piece.radius);
    }
    // Used if no piece has a usable radius.
    constexpr float fallback_lengths_per_radius = 1000;
    if (thickest < longest * min_relative_size) thickest = longest / fallback_lengths_per_radius;
    for (Piece& piece : pieces_) {
      piece.length = std::max(piece.length, longest * min_relative_size);
      piece.radius = piece.part == Part::wood ? std::max(piece.radius, thickest * min_relative_size)
                                              : thickest;
    }
    if (!pieces_.empty() && pieces_[0].part == Part::wood && pieces_[0].start == Vec3{0} &&
        y_axis(pieces_[0].frame) == world_up) {
      pieces_[0].frame = no_rotation;
      return pieces_[0];
    }
    return {.part = Part::none, .length = longest, .radius = thickest};
  }

  /// Attaches `piece` to a hub instead of to its parent, and returns its node's index.
  int start_run(const Piece& piece) {
    if (run_count_++ % runs_per_hub == 0) {
      Piece hub = piece;
      hub.part = Part::none;
      hub_ = attach(hub, 0);
    }
    const int node = attach(piece, hub_);
    placed_[node].depth = max_depth - run_length + 1;
    return node;
  }

  /// Adds a node for `piece` as a child of `parent_node`, and returns its index.
  int attach(const Piece& piece, int parent_node) {
    const std::vector<TopologyNode>& nodes = skeleton_.topology.nodes;
    const Piece parent = placed_[parent_node].piece;
    const glm::dquat to_parent = glm::conjugate(glm::normalize(glm::dquat(parent.frame)));
    Transform transform{glm::normalize(to_parent * glm::dquat(piece.frame)),
                        piece.length / parent.length, piece.radius / parent.radius};
    const glm::dvec3 from_start = glm::dvec3(piece.start) - glm::dvec3(parent.start);
    const Vec3 offset = to_parent * from_start / double{parent.length} - glm::dvec3(world_up);
    const bool is_joined = glm::length(offset) < joint_tolerance;
    if (!is_joined) transform.offset = offset;

    const bool is_stem = piece.continues && is_joined && piece.part == Part::wood &&
                         parent.part == Part::wood && nodes[parent_node].stem == no_node &&
                         y_axis(transform.rotation).y > min_cosine_;
    const bool forks = !piece.continues && parent.part == Part::wood;
    const int node =
        skeleton_.add_child(parent_node,
                            {.role = is_stem ? Role::stem : Role::branch,
                             .order = nodes[parent_node].order + (forks ? 1 : 0),
                             .part = piece.part,
                             .color = piece.color,
                             .polygon = piece.part == Part::polygon ? polygon_count_++ : 0,
                             .is_knob = piece.is_knob},
                            transform);
    placed_.push_back({piece, placed_[parent_node].depth + 1});
    return node;
  }

  std::vector<Piece> pieces_;
  float min_cosine_;
  Skeleton skeleton_;
  /// Indexed by node.
  std::vector<Placed> placed_;
  int polygon_count_ = 0;
  int run_count_ = 0;
  int hub_ = no_node;
};

}  // namespace

int SkeletonBuilder::add(const Piece& piece) {
  pieces_.push_back(piece);
  return size() - 1;
}

void SkeletonBuilder::add_polygon(int parent, std::span<const Vec3> corners, int color) {
  if (corners.size() < 3) return;
  float reach = 0;
  for (const Vec3& corner : corners) reach = std::max(reach, glm::distance(corner, corners[0]));
  if (!(reach > 0)) return;
  PolygonShape& shape = polygons_.emplace_back();
  shape.corners.reserve(corners.size());
  for (const Vec3& corner : corners) shape.corners.push_back((corner - corners[0]) / reach);
  shape.normal = normal_of(shape.corners);
  shape.triangles = triangulate(shape.corners, shape.normal);
  add({.parent = parent,
       .part = Part::polygon,
       .start = corners[0],
       .length = reach,
       .color = color});
}

void SkeletonBuilder::apply_pipe_model(float trunk_radius, float exponent) {
  if (pieces_.empty()) return;
  const std::vector<int> tips = count_tips(pieces_);
  const float trunk_tips = to_float(std::max(std::ranges::max(tips), 1));
  for (int index = 0; Piece & piece : pieces_) {
    piece.radius = trunk_radius * portable::pow(to_float(tips[index++]) / trunk_tips, 1 / exponent);
  }
}

Skeleton SkeletonBuilder::finish(bool smooth) && {
  Skeleton skeleton = Assembler(std::move(pieces_), smooth).assemble();
  skeleton.table.polygons = std::move(polygons_);
  return skeleton;
}

}  // namespace ramify
