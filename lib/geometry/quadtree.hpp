// A lazily built quadtree over the ground plane, used by the terrain, the woods and the grass. A
// cell is computed only when some sink (a consumer of primitives; see PrimitiveSink) may show it,
// so ground that is occluded or off screen costs nothing. Cells are cached until they fill a memory
// budget and are then all discarded, so that memory does not grow with the size of the image.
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

#include "core/arena.hpp"
#include "core/random.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

/// The region of one quadtree cell: an axis-aligned square in the world's XZ plane.
struct GroundSquare {
  /// The corner with the minimum X and Z, as (x, z).
  Vec2 corner{};
  /// The length of a side.
  float size = 0;
  /// The culling bounds. Everything drawn for this square or its descendants must stay inside.
  Box bounds{};
  /// The source of all randomness in the square.
  RandomKey key{};

  /// Returns one of the four quarters, with this square's bounds. Bit 0 of `index` selects the +X
  /// half, and bit 1 the +Z half.
  [[nodiscard]] GroundSquare quarter(int index) const {
    return {corner + Vec2{index % 2, index / 2} * (size / 2), size / 2, bounds, key.child(index)};
  }
  /// Shrinks the bounds to the heights from `low` to `high`, and horizontally to the square plus
  /// `margin`.
  void shrink_bounds(float low, float high, float margin) {
    bounds = intersection(bounds, {{corner.x - margin, low, corner.y - margin},
                                   {corner.x + size + margin, high, corner.y + size + margin}});
  }
};

/// `Content` is what a cell stores, such as a terrain patch. Its destructor is never run. Several
/// threads may walk one quadtree at once.
template <class Content>
class Quadtree {
 public:
  /// What is computed for one square.
  struct Cell {
    Content content{};
    /// The four quarters of the square, or nothing if it is not subdivided.
    std::optional<std::array<GroundSquare, 4>> quarters{};
  };

  using BuildCell = std::function<Cell(const GroundSquare&, Arena&)>;

  /// `roots` are the top-level squares. `build_cell` computes the cell of a square. Several threads
  /// may call it at once, even for the same square. A cell may refer to what it keeps in the arena.
  /// The cache is discarded once that arena has more than `max_blocks` blocks.
  Quadtree(std::span<const GroundSquare> roots, BuildCell build_cell, std::size_t max_blocks = 24)
      : build_cell_(std::move(build_cell)),
        roots_(roots.begin(), roots.end()),
        max_blocks_(max_blocks) {}

  /// Calls `visit(cell)` for each cell that the sink may show, parents first and roughly from front
  /// to back. `visit` returns true to descend into the cell's quarters. The order depends only on
  /// the sink's view.
  template <class Visit>
  void walk(PrimitiveSink& sink, const Visit& visit) const {
    std::vector<std::pair<float, std::size_t>> order;
    for (std::size_t index = 0; index < roots_.size(); ++index) {
      const Box& bounds = roots_[index].bounds;
      if (sink.may_show_box(bounds)) {
        order.emplace_back(sink.view().depth_of(bounds.center()), index);
      }
    }
    std::ranges::sort(order);
    const std::shared_ptr<Store> store = current_store();
    for (const auto& [depth, index] : order) {
      descend(roots_[index], store->roots[index], *store, sink, visit);
    }
  }

 private:
  /// A cached cell.
  struct Node {
    Cell cell;
    /// Each is nullptr until that quarter has been built.
    std::array<Node*, 4> quarters{};
  };

  /// One generation of the cache: the root nodes, and the memory of all nodes.
  struct Store {
    std::vector<Node*> roots;
    Arena arena;
  };

  /// Returns the cache, after replacing it if it is full. Walks that are still using the old one
  /// keep it alive.
  std::shared_ptr<Store> current_store() const {
    const std::scoped_lock lock(mutex_);
    if (!store_ || store_->arena.block_count() > max_blocks_) {
      store_ = std::make_shared<Store>();
      store_->roots.resize(roots_.size());
    }
    return store_;
  }

  /// Walks one square and its descendants. `slot` is the parent's pointer to that square's node.
  template <class Visit>
  void descend(const GroundSquare& square, Node*& slot, Store& store, PrimitiveSink& sink,
               const Visit& visit) const {
    if (square.bounds.empty() || !sink.may_show_box(square.bounds)) return;
    Node* node = std::atomic_ref(slot).load(std::memory_order_acquire);
    if (node == nullptr) node = insert({build_cell_(square, store.arena)}, slot, store.arena);
    if (!visit(std::as_const(node->cell)) || !node->cell.quarters) return;
    const Vec2 middle = square.corner + square.size / 2;
    const Vec3 to_eye = sink.view().toward_eye({middle.x, 0, middle.y});
    const int nearest = (to_eye.x > 0 ? 1 : 0) + (to_eye.z > 0 ? 2 : 0);
    for (int step = 0; step < 4; ++step) {
      const int index = nearest ^ step;
      descend((*node->cell.quarters)[index], node->quarters[index], store, sink, visit);
    }
  }

  /// Caches a cell and publishes it in `slot`, unless another thread did so first. Returns the node
  /// that `slot` then holds.
  static Node* insert(const Node& built, Node*& slot, Arena& arena) {
    Node* node = arena.keep(std::span(&built, 1)).data();
    Node* earlier = nullptr;
    return std::atomic_ref(slot).compare_exchange_strong(earlier, node) ? node : earlier;
  }

  BuildCell build_cell_;
  std::vector<GroundSquare> roots_;
  std::size_t max_blocks_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<Store> store_;
};

}  // namespace ramify
