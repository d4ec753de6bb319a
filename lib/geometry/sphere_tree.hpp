// A hierarchy over many things, so that a canvas meets only those it may show, nearest first.
#pragma once

#include <span>

#include "core/buffer.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

class SphereTree {
 public:
  SphereTree() = default;
  explicit SphereTree(std::span<const Sphere> spheres);

  /// Calls `draw` with the index of each item that may show, were it `margin_pixels` larger. The
  /// order depends on the canvas's view alone.
  template <class Draw>
  void for_each_visible(PrimitiveSink& sink, float margin_pixels, const Draw& draw) const {
    if (!nodes_.empty()) descend(0, sink, margin_pixels, draw);
  }

 private:
  struct Item {
    Sphere bounds;
    int index = 0;
  };

  /// A leaf holds items_[first] to items_[last - 1]. Any other node is followed by its low half.
  struct Node {
    Sphere bounds;
    int first = 0;
    int last = 0;
    int high_half = 0;
  };

  int build(int first, int last);

  static bool may_show(PrimitiveSink& sink, const Sphere& bounds, float margin_pixels) {
    const View& view = sink.view();
    const float coarsest = view.scale_at(view.depth_of(bounds.center) + bounds.radius);
    return sink.may_show({bounds.center, bounds.radius + margin_pixels / coarsest});
  }

  template <class Draw>
  void descend(int index, PrimitiveSink& sink, float margin_pixels, const Draw& draw) const {
    const Node& node = nodes_[index];
    if (!may_show(sink, node.bounds, margin_pixels)) return;
    if (node.high_half == 0) {
      for (int i = node.first; i < node.last; ++i) {
        if (may_show(sink, items_[i].bounds, margin_pixels)) draw(items_[i].index);
      }
      return;
    }
    const View& view = sink.view();
    const bool low_is_nearer = view.depth_of(nodes_[index + 1].bounds.center) <=
                               view.depth_of(nodes_[node.high_half].bounds.center);
    descend(low_is_nearer ? index + 1 : node.high_half, sink, margin_pixels, draw);
    descend(low_is_nearer ? node.high_half : index + 1, sink, margin_pixels, draw);
  }

  LargeVector<Item> items_;
  LargeVector<Node> nodes_;
};

}  // namespace ramify
