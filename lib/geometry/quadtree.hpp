// Squares of the ground that are worked out only once some canvas may show them. What is hidden, or
// outside a tile, costs nothing; and the order of a walk depends on its view alone. They are kept
// until they fill their allowance and then all forgotten, so a poster needs no more memory.
#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/buffer.hpp"
#include "core/random.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

struct GroundSquare {
  Vec2 corner{};
  float size = 0;
  /// Whatever is drawn for it, or for any part of it, must keep inside.
  Box limits{};
  RandomKey key{};

  /// The quarters count along X, then along Z.
  [[nodiscard]] GroundSquare quarter(int index) const {
    return {corner + Vec2{index % 2, index / 2} * (size / 2), size / 2, limits, key.child(index)};
  }
  /// Narrows the limits to these heights, and to the square with a margin around it.
  void confine(float low, float high, float margin) {
    limits = intersection(limits, {{corner.x - margin, low, corner.y - margin},
                                   {corner.x + size + margin, high, corner.y + size + margin}});
  }
};

template <class Content>
class Quadtree {
 public:
  struct Cell {
    Content content{};
    std::optional<std::array<GroundSquare, 4>> quarters{};
  };

  /// Threads may call `survey` at once, and even for the same square.
  Quadtree(std::span<const GroundSquare> roots, std::function<Cell(const GroundSquare&)> survey)
      : survey_(std::move(survey)), roots_(roots.begin(), roots.end()) {}

  /// Calls `visit(survey)` for each square that may show, the nearer first. It returns whether to
  /// go on to the quarters.
  template <class Visit>
  void walk(PrimitiveSink& sink, const Visit& visit) const {
    std::vector<std::pair<float, std::size_t>> order;
    for (std::size_t index = 0; index < roots_.size(); ++index) {
      const Box& limits = roots_[index].limits;
      if (sink.may_show_box(limits)) {
        order.emplace_back(sink.view().depth_of(limits.center()), index);
      }
    }
    std::ranges::sort(order);
    const std::shared_ptr<Store> store = current_store();
    for (const auto& [depth, index] : order) {
      descend(roots_[index], store->roots[index], *store, sink, visit);
    }
  }

 private:
  struct Node {
    Cell survey;
    /// Null until they are surveyed.
    std::array<Node*, 4> quarters{};
  };
  static constexpr std::size_t nodes_per_block = (std::size_t{2} << 20U) / sizeof(Node);
  static constexpr std::size_t max_blocks = 24;

  struct Store {
    std::vector<Node*> roots;
    std::vector<Buffer<Node>> blocks{};
    std::size_t node_count = 0;
  };

  /// A full one lives on until the walks in it have ended.
  std::shared_ptr<Store> current_store() const {
    const std::scoped_lock lock(mutex_);
    if (!store_ || store_->blocks.size() > max_blocks) {
      store_ = std::make_shared<Store>(Store{std::vector<Node*>(roots_.size())});
    }
    return store_;
  }

  template <class Visit>
  void descend(const GroundSquare& square, Node*& slot, Store& store, PrimitiveSink& sink,
               const Visit& visit) const {
    if (square.limits.empty() || !sink.may_show_box(square.limits)) return;
    Node* node = std::atomic_ref(slot).load(std::memory_order_acquire);
    if (node == nullptr) node = keep(survey_(square), slot, store);
    if (!visit(std::as_const(node->survey)) || !node->survey.quarters) return;
    const Vec2 middle = square.corner + square.size / 2;
    const Vec3 to_eye = sink.view().toward_eye({middle.x, 0, middle.y});
    const int nearest = (to_eye.x > 0 ? 1 : 0) + (to_eye.z > 0 ? 2 : 0);
    for (int step = 0; step < 4; ++step) {
      const int index = nearest ^ step;
      descend((*node->survey.quarters)[index], node->quarters[index], store, sink, visit);
    }
  }

  Node* keep(const Cell& survey, Node*& slot, Store& store) const {
    const std::scoped_lock lock(mutex_);
    if (Node* earlier = std::atomic_ref(slot).load(std::memory_order_relaxed)) return earlier;
    if (store.node_count % nodes_per_block == 0) store.blocks.emplace_back(nodes_per_block);
    Node* node = new (&store.blocks.back()[store.node_count++ % nodes_per_block]) Node{survey};
    std::atomic_ref(slot).store(node, std::memory_order_release);
    return node;
  }

  std::function<Cell(const GroundSquare&)> survey_;
  std::vector<GroundSquare> roots_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<Store> store_;
};

}  // namespace ramify
