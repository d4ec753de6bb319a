// Strews small things over the ground, as densely as a view needs them: tufts of grass, herbs,
// fallen leaves and stones. Lengths are in metres.
//
// Every possible item has a fixed position and a rank, which is the density (in items per square
// metre) at which it first appears. A view chooses only the density needed at each position, so
// nothing moves when the camera does.
#pragma once

#include "geometry/quadtree.hpp"
#include "landscape/cover/cover_map.hpp"

namespace ramify {

/// A place where an item may be.
struct GroundSpot {
  Vec3 position;
  /// The unit normal of the ground around it.
  Vec3 normal;
  RandomKey key;
  float rank;
  /// The density that the view needs here, which is above the rank.
  float density;
  float pixels_per_unit;
  CoverSample cover;

  /// Returns a factor on the size of an item whose kind has the fraction `abundance` of the
  /// density. It is 0 if there is no such item here. Items grow in from nothing as the density
  /// passes their rank, so that none pops into view when the camera moves.
  [[nodiscard]] float growth(float abundance) const {
    constexpr float grow_in_rate = 6;
    return rank < abundance * density ? saturate(grow_in_rate * (1 - rank / density)) : 0;
  }
  /// True if the spot is on neither rock nor snow.
  [[nodiscard]] bool is_fertile() const { return cover.bareness < 0 && cover.snowiness < 0; }
};

/// A `Layer` describes one kind of item. It has
/// - a type `Item`, with a function `bounds()` that returns a Box;
/// - `max_reach()`, the furthest that those bounds are from the item's spot along any axis;
/// - `density_for(pixels_per_unit, sine)`, the items per square metre to draw where they are most
///   abundant, given the sine of the angle between the ground and the line of sight;
/// - `abundance_near(position, radius)`, a bound on the fraction of that density that is used;
/// - `item_at(spot)`, which returns an optional Item.
///
/// Each level of a quadtree adds items of higher rank to those of the levels above it. Several
/// threads may draw at once.
template <class Layer>
class GroundScatter {
 public:
  using Item = typename Layer::Item;

  /// `view` is the camera's, which sets the density for every sink. The map must outlive this
  /// object.
  GroundScatter(Layer layer, const CoverMap& map, const View& view, std::string_view name)
      : layer_(std::move(layer)),
        map_(map),
        view_(view),
        frustum_(view, view.frame()),
        max_reach_(layer_.max_reach()),
        cells_(
            root_squares(map.land().key().named(name)),
            [this](const GroundSquare& square, Arena& arena) { return scatter_in(square, arena); },
            cache_blocks) {}

  [[nodiscard]] const Layer& layer() const { return layer_; }

  /// Calls `visit(item)` for the items that the sink may show, roughly from front to back.
  template <class Visit>
  void for_each_visible(PrimitiveSink& sink, const Visit& visit) const {
    cells_.walk(sink, [&](const Cell& cell) {
      const Items& held = cell.content;
      if (held.items.empty() || !sink.may_show_box(held.bounds)) return true;
      for (const Item& item : held.items) visit(item);
      return true;
    });
  }

 private:
  static constexpr int capacity = 16;
  /// A scene has several scatters, so each gets a small cache.
  static constexpr std::size_t cache_blocks = 16;

  struct Items {
    std::span<const Item> items;
    Box bounds{};
  };
  using Cell = typename Quadtree<Items>::Cell;

  [[nodiscard]] std::vector<GroundSquare> root_squares(RandomKey key) const {
    // Three by three squares of this size surround the eye.
    constexpr float size = 2048;
    constexpr float any_height = 1e8F;
    std::vector<GroundSquare> squares;
    if (!map_.land().is_solid() || !(max_reach_ > 0)) return squares;
    const int column = floor_to_int(view_.eye.x / size);
    const int row = floor_to_int(view_.eye.z / size);
    for (int z = row - 1; z <= row + 1; ++z) {
      for (int x = column - 1; x <= column + 1; ++x) {
        squares.push_back(
            {Vec2{x, z} * size, size, {Vec3{-infinity}, Vec3{infinity}}, key.child(x).child(z)});
        squares.back().shrink_bounds(-any_height, any_height, max_reach_);
      }
    }
    return squares;
  }

  /// Returns a generous estimate of the density that the view needs anywhere in a square.
  [[nodiscard]] float max_density_in(const GroundSquare& square, const Vec3& center,
                                     const Vec3& normal) const {
    // Within this many sides of the eye, the viewing angle varies too much to be estimated. Farther
    // away, the others turn the sine at the centre into an estimate for the whole square.
    constexpr float near_sides = 3;
    constexpr float sine_factor = 1.5F;
    constexpr float sine_margin = 0.01F;
    const Vec3 toward_eye = view_.toward_eye(center);
    const float distance = glm::distance(view_.eye, center);
    const Vec3 nearest =
        center + toward_eye * std::min(square.size, view_.perspective ? distance : 0);
    return layer_.density_for(view_.sharp_scale_at(view_.depth_of(nearest)),
                              distance < near_sides * square.size
                                  ? 1
                                  : sine_factor * glm::dot(normal, toward_eye) + sine_margin);
  }

  [[nodiscard]] std::optional<Item> item_in(const GroundSquare& square, int index, float rank,
                                            const Vec3& normal) const {
    // Children 0 to 3 of the square's key belong to its quarters.
    const RandomKey key = square.key.child(4 + index);
    const Vec2 place = square.corner + (Vec2(key.in_cube()) + 1.0F) * (square.size / 2);
    const LandSample land = map_.surface_at(place);
    const Vec3 position{place.x, land.height, place.y};
    const float pixels_per_unit = view_.sharp_scale_at(view_.depth_of(position));
    const float density =
        layer_.density_for(pixels_per_unit, glm::dot(normal, view_.toward_eye(position)));
    if (rank >= density || !frustum_.may_intersect(Sphere{position, max_reach_}))
      return std::nullopt;
    return layer_.item_at({position, normal, key, rank, density, pixels_per_unit,
                           map_.at({position, normal.y, land.hollowness})});
  }

  [[nodiscard]] Cell scatter_in(const GroundSquare& square, Arena& arena) const {
    // Items lie only on gentle slopes, which limits how far above or below the centre they can be.
    constexpr float max_rise_per_side = 1.6F;
    Cell cell;
    const Vec2 middle = square.corner + square.size / 2;
    const Vec3 center{middle.x, map_.land().height(middle), middle.y};
    const float abundance =
        layer_.abundance_near(middle, square.size / std::numbers::sqrt2_v<float>);
    const float depth = map_.max_cover_depth();
    if (abundance == 0 || !frustum_.may_intersect(Sphere{center, square.size + max_reach_ + depth}))
      return cell;
    const Vec3 normal = map_.land().normal(middle, square.size / 4);
    const float max_density = abundance * max_density_in(square, center, normal);
    const float rank_step = 1 / (square.size * square.size);
    // The ancestors supply 1/4 + 1/16 + ... = 1/3 of the density that this level adds.
    const float first_rank = rank_step * capacity / 3;
    std::array<Item, capacity> items;
    std::size_t count = 0;
    for (int index = 0; index < capacity; ++index) {
      const float rank = first_rank + rank_step * (to_float(index) + 0.5F);
      if (rank >= max_density) break;
      const std::optional<Item> item = item_in(square, index, rank, normal);
      if (!item || !square.bounds.contains(item->bounds())) continue;
      items[count++] = *item;
      cell.content.bounds.add(item->bounds());
    }
    cell.content.items = arena.keep(std::span<const Item>(items).first(count));
    // The quarters' first rank is four times this square's.
    if (!(max_density > 4 * first_rank)) return cell;
    const float rise = max_rise_per_side * square.size + max_reach_ + depth;
    for (int index = 0; GroundSquare & quarter : cell.quarters.emplace()) {
      quarter = square.quarter(index++);
      quarter.shrink_bounds(center.y - rise, center.y + rise, max_reach_);
    }
    return cell;
  }

  Layer layer_;
  const CoverMap& map_;
  View view_;
  Frustum frustum_;
  float max_reach_;
  Quadtree<Items> cells_;
};

}  // namespace ramify
