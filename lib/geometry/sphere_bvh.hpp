// A bounding volume hierarchy of spheres. Plant instances, ground litter and particles use it to
// visit only the items that a sink (a consumer of primitives; see PrimitiveSink) may show, roughly
// from front to back.
#pragma once

#include <span>

#include "core/buffer.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

/// An immutable binary hierarchy over a list of items, each known only by its bounding sphere.
class SphereBvh {
 public:
  SphereBvh() = default;
  explicit SphereBvh(std::span<const Sphere> spheres);

  /// Calls `draw(index)` for each item that the sink may show, where `index` is the item's position
  /// in the constructor's list. Each sphere is first enlarged by `margin_pixels`. The order depends
  /// only on the sink's view.
  template <class Draw>
  void for_each_visible(PrimitiveSink& sink, float margin_pixels, const Draw& draw) const {
    for_each_visible(sink, margin_pixels, draw, [](int /*index*/) {});
  }
  /// The same, with a call of `prefetch(index)` a little before an item may be drawn.
  template <class Draw, class Prefetch>
  void for_each_visible(PrimitiveSink& sink, float margin_pixels, const Draw& draw,
                        const Prefetch& prefetch) const {
    if (!nodes_.empty()) descend(0, sink, margin_pixels, draw, prefetch);
  }

 private:
  struct Item {
    Sphere bounds;
    int index = 0;
  };

  /// The `high_child` of a node without children. It is the index of the root node, which is no
  /// node's child.
  static constexpr int no_child = 0;

  /// A node covers items_[first] to items_[last - 1]. An inner node splits them along one axis: the
  /// child for the low half is the next node, and the other is nodes_[high_child].
  struct Node {
    Sphere bounds;
    int first = 0;
    int last = 0;
    int high_child = no_child;
  };

  /// Builds the nodes for a range of items_, which it reorders. Returns the index of the top one.
  int build(int first, int last);

  static bool may_show(PrimitiveSink& sink, const Sphere& bounds, float margin_pixels) {
    const View& view = sink.view();
    // The margin is largest in world units at the far side of the sphere.
    const float min_pixels_per_unit = view.scale_at(view.depth_of(bounds.center) + bounds.radius);
    return sink.may_show({bounds.center, bounds.radius + margin_pixels / min_pixels_per_unit});
  }

  template <class Draw, class Prefetch>
  void descend(int index, PrimitiveSink& sink, float margin_pixels, const Draw& draw,
               const Prefetch& prefetch) const {
    const Node& node = nodes_[index];
    if (!may_show(sink, node.bounds, margin_pixels)) return;
    if (node.high_child == no_child) {
      for (int i = node.first; i < node.last; ++i) prefetch(items_[i].index);
      for (int i = node.first; i < node.last; ++i) {
        if (may_show(sink, items_[i].bounds, margin_pixels)) draw(items_[i].index);
      }
      return;
    }
    const View& view = sink.view();
    const bool low_is_nearer = view.depth_of(nodes_[index + 1].bounds.center) <=
                               view.depth_of(nodes_[node.high_child].bounds.center);
    descend(low_is_nearer ? index + 1 : node.high_child, sink, margin_pixels, draw, prefetch);
    descend(low_is_nearer ? node.high_child : index + 1, sink, margin_pixels, draw, prefetch);
  }

  LargeVector<Item> items_;
  LargeVector<Node> nodes_;
};

}  // namespace ramify
