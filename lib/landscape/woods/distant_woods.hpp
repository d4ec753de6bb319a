// The trees of the distant woods (Ground::woods). There may be millions, so none is stored: they
// are placed square by square as a sink needs them, and each is a copy of a baked sample. Lengths
// are in metres.
#pragma once

#include <deque>

#include "geometry/quadtree.hpp"
#include "landscape/cover/cover_map.hpp"
#include "landscape/woods/woods_kinds.hpp"

namespace ramify {

/// Several threads may draw at once.
class DistantWoods {
 public:
  /// The map must outlive this object. Without any kinds, there are no woods.
  DistantWoods(const CoverMap& map, std::vector<WoodsKind> kinds);

  /// Returns the height of the tallest tree, or 0 if there are none.
  [[nodiscard]] float tallest() const { return tallest_; }
  /// Draws the trees that the sink may show, with their crowns shaded for a sun in this direction.
  void draw(const Vec3& to_sun, PrimitiveSink& fine_sink) const;

 private:
  /// A square has up to this many trees along each side, whatever its size.
  static constexpr int trees_per_side = 8;

  struct Tree {
    Vec3 foot{};
    float scale = 0;
    RandomKey key{};
    int kind = 0;
    /// As in Neighbours.
    float enclosure = 0;
    /// From 0 if its leaves have turned with the season, to 1 if they are still green.
    float lateness = 0;
    /// A factor on its colour.
    float tone = 0;
  };
  struct Stand {
    std::span<const Tree> trees;
    float spacing = 0;
    /// Around the samples of the land.
    Box land{};
  };

  [[nodiscard]] Quadtree<Stand>::Cell plant_in(const GroundSquare& square, Arena& arena) const;
  [[nodiscard]] Tree tree_at(const LandPoint& point, float depth, RandomKey key) const;

  const CoverMap& map_;
  std::vector<WoodsKind> kinds_;
  std::deque<PlantPrototype> prototypes_;
  /// The height of the tallest tree, and the radius of the widest.
  float tallest_ = 0;
  float widest_ = 0;
  Quadtree<Stand> stands_;
};

}  // namespace ramify
