// Where each node of a skeleton from SkeletonBuilder ends up, worked out without the Grower.
#pragma once

#include <vector>

#include "models/plants/skeleton_builder.hpp"
#include "support/worlds.hpp"

namespace ramify {

/// Of one object, given as JSON. They are in the order of its nodes, which `parent` refers to.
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

inline std::vector<Piece> only(Part part, std::vector<Piece> pieces) {
  std::erase_if(pieces, [part](const Piece& piece) { return piece.part != part; });
  return pieces;
}

/// For each piece, the wood that it carries.
inline std::vector<std::vector<int>> wooden_children(const std::vector<Piece>& pieces) {
  std::vector<std::vector<int>> children(pieces.size());
  for (int index = 1; index < std::ssize(pieces); ++index) {
    if (pieces[index].part == Part::wood) children[pieces[index].parent].push_back(index);
  }
  return children;
}

/// Whether the error that an object causes has these words. Empty if it has; otherwise the error.
inline std::string unless_refused_with(const std::string& object, const std::string& words) {
  try {
    grown(object_scene(object));
  } catch (const std::exception& error) {
    const std::string message = error.what();
    return message.find(words) == std::string::npos ? message : "";
  }
  return "it was not refused";
}

}  // namespace ramify
