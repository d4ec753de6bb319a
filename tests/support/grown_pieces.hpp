// Test helpers for models that use SkeletonBuilder. They compute where each node of the skeleton
// ends up, independently of Grower.
#pragma once

#include <vector>

#include "models/plants/skeleton_builder.hpp"
#include "support/worlds.hpp"

namespace ramify {

/// Returns the pieces of one scene object, given as JSON. They are indexed by node, as is
/// Piece::parent.
inline std::vector<Piece> grown_pieces(const std::string& object) {
  const Skeleton skeleton = grown(object_scene(object)).plants.at(0).skeleton;
  const std::vector<TopologyNode>& nodes = skeleton.topology.nodes;
  std::vector<Piece> pieces(nodes.size());
  pieces[0] = {.part = nodes[0].part, .length = skeleton.table.length.mean};
  for (int index = 0; index < std::ssize(nodes); ++index) {
    const Piece parent = pieces[index];
    std::vector<int> children = nodes[index].branches;
    if (nodes[index].stem != no_node) children.push_back(nodes[index].stem);
    for (const int child : children) {
      const Transform& transform = skeleton.table.orders[0].transform_of(nodes[child]);
      pieces[child] = {.parent = index,
                       .part = nodes[child].part,
                       .start = parent.end() + parent.frame * transform.offset * parent.length,
                       .frame = parent.frame * transform.rotation,
                       .length = parent.length * transform.length_ratio,
                       .color = nodes[child].color};
    }
  }
  return pieces;
}

/// Returns the pieces that are of one part, such as the leaves.
inline std::vector<Piece> only(Part part, std::vector<Piece> pieces) {
  std::erase_if(pieces, [part](const Piece& piece) { return piece.part != part; });
  return pieces;
}

/// Returns, for each piece, the indices of its children that are wood.
inline std::vector<std::vector<int>> wooden_children(const std::vector<Piece>& pieces) {
  std::vector<std::vector<int>> children(pieces.size());
  for (int index = 1; index < std::ssize(pieces); ++index) {
    if (pieces[index].part == Part::wood) children[pieces[index].parent].push_back(index);
  }
  return children;
}

/// Returns an empty string if growing the object throws an error that contains `words`. Otherwise
/// it returns what happened instead, for the test to print.
inline std::string refusal_mismatch(const std::string& object, const std::string& words) {
  try {
    grown(object_scene(object));
  } catch (const std::exception& error) {
    const std::string message = error.what();
    return message.find(words) == std::string::npos ? message : "";
  }
  return "it was not refused";
}

}  // namespace ramify
