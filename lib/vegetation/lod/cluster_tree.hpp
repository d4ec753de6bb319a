// A k-d tree over the pieces of one baked plant, so that each copy of it can cull them in clusters,
// and draw the near ones first.
#pragma once

#include <span>
#include <vector>

#include "geometry/primitives.hpp"

namespace ramify {

/// An `Item` has `bounds()`, a Box in the plant's own frame, and `padding()`, a length that a copy
/// scales by a factor of its own and adds around that box.
template <class Item>
class ClusterTree {
 public:
  struct Node {
    Box bounds{};
    /// The greatest of its items'.
    float padding = 0;
    /// Its range of items.
    int first = 0;
    int count = 0;
    /// The axis along which it is split, and the index of its upper half, which is 0 for a cluster.
    /// The lower half is the next node.
    int axis = 0;
    int upper = 0;
  };

  ClusterTree() = default;
  /// The items of each cluster stay in the order that they have in `items`.
  explicit ClusterTree(std::span<const Item> items) {
    std::vector<Entry> entries;
    entries.reserve(items.size());
    for (const Item& item : items) entries.push_back({item.bounds().center(), &item});
    std::vector<Entry> scratch(entries.size());
    items_.reserve(items.size());
    if (!entries.empty()) build(entries, scratch);
  }

  /// Calls `visit(items, index)` for each cluster, roughly from front to back, unless
  /// `may_show(node)` is false for it or for a node above it. `index` identifies the cluster.
  template <class MayShow, class Visit>
  void walk(const Vec3& to_eye, const MayShow& may_show, const Visit& visit, int index = 0) const {
    if (nodes_.empty() || !may_show(nodes_[index])) return;
    const Node& node = nodes_[index];
    if (node.upper == 0) return visit(std::span(items_).subspan(node.first, node.count), index);
    const bool is_upper_nearer = to_eye[node.axis] > 0;
    walk(to_eye, may_show, visit, is_upper_nearer ? node.upper : index + 1);
    walk(to_eye, may_show, visit, is_upper_nearer ? index + 1 : node.upper);
  }

 private:
  static constexpr std::size_t max_cluster = 64;

  struct Entry {
    Vec3 center{};
    const Item* item = nullptr;
  };

  /// Moves the entries that are below the middle of `spread` to the front, without changing the
  /// order of either part, and returns their number.
  static std::size_t partition(std::span<Entry> entries, const Box& spread, int axis,
                               std::span<Entry> scratch) {
    const float middle = spread.center()[axis];
    std::size_t lower = 0;
    std::size_t upper = 0;
    for (const Entry entry : entries) {
      entries[lower] = scratch[upper] = entry;
      const std::size_t is_lower = entry.center[axis] < middle ? 1 : 0;
      lower += is_lower;
      upper += 1 - is_lower;
    }
    std::ranges::copy(scratch.first(upper), entries.subspan(lower).begin());
    return lower;
  }

  void build(std::span<Entry> entries, std::span<Entry> scratch) {
    const std::size_t index = nodes_.size();
    nodes_.emplace_back();
    Node node{.first = static_cast<int>(items_.size()), .count = static_cast<int>(entries.size())};
    std::size_t lower = 0;
    if (entries.size() > max_cluster) {
      Box spread;
      for (const Entry& entry : entries) spread.add(entry.center);
      const Vec3 size = spread.size();
      node.axis = size.y >= std::max(size.x, size.z) ? 1 : size.x > size.z ? 0 : 2;
      lower = partition(entries, spread, node.axis, scratch);
    }
    if (lower == 0 || lower == entries.size()) {
      for (const Entry& entry : entries) {
        items_.push_back(*entry.item);
        node.bounds.add(entry.item->bounds());
        node.padding = std::max(node.padding, entry.item->padding());
      }
    } else {
      build(entries.first(lower), scratch);
      node.upper = static_cast<int>(nodes_.size());
      build(entries.subspan(lower), scratch);
      for (const Node& half : {nodes_[index + 1], nodes_[node.upper]}) {
        node.bounds.add(half.bounds);
        node.padding = std::max(node.padding, half.padding);
      }
    }
    nodes_[index] = node;
  }

  std::vector<Node> nodes_;
  std::vector<Item> items_;
};

}  // namespace ramify
