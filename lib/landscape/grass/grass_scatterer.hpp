// Where grass grows. Tufts have fixed places and a rank; a view decides only how far down the ranks
// to go.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "geometry/quadtree.hpp"
#include "models/environment/land.hpp"

namespace ramify {

inline constexpr int blades_per_tuft = 9;
inline constexpr float flower_size = 0.026F;

struct Tuft {
  Vec3 root{};
  float height = 0;
  /// Of a blade: wider than life where the real ones would be thinner than a pixel.
  float width = 0;
  /// The share of the real grass that is drawn around here.
  float share = 1;
  /// Below 1 where it stands in the shade of taller neighbours.
  float light = 1;
  RandomKey key{};
  /// 0 for none, or which of the two colours its flower has.
  int flower = 0;

  /// Around its blades and its flower, even in a gale.
  [[nodiscard]] Box bounds() const {
    const float margin = 6 * width + flower_size;
    return {root - Vec3{2.1F, 0.2F, 2.1F} * height - margin,
            root + Vec3{2.1F, 1.45F, 2.1F} * height + margin};
  }
};

/// The share of its height that grass reaches at a place under, or near, a crown.
float growth_under(const Box& crown, Vec2 place);

/// The tufts that one square of the ground adds to those of the larger squares around it.
struct GrassCell {
  static constexpr int capacity = 16;

  std::array<Tuft, capacity> tufts{};
  int count = 0;
  /// Around all that is drawn of them.
  Box bounds{};
};

/// Finds the tufts that a view needs. Each level of a quadtree adds to the density of those above
/// it, so no tuft moves when more are needed.
class GrassScatterer {
 public:
  GrassScatterer(const Land& land, const GroundCover& cover, const View& view,
                 std::span<const Box> crowns);

  /// The largest squares; none if there is no grass.
  [[nodiscard]] std::vector<GroundSquare> fields() const;
  [[nodiscard]] Quadtree<GrassCell>::Cell scatter_in(const GroundSquare& square) const;

 private:
  [[nodiscard]] float width_at(float pixels) const;
  /// Tufts a square metre, for ground seen at this scale and at an angle with this sine.
  [[nodiscard]] float density_for(float pixels, float sine) const;
  /// Grass is short in the shade of a crown, and stands tall as reeds by the water.
  [[nodiscard]] float vigor_at(const Vec3& root) const;
  [[nodiscard]] std::optional<Tuft> tuft_in(const GroundSquare& square, int index, float rank,
                                            const Vec3& normal) const;

  const Land& land_;
  std::vector<Box> crowns_;
  Gene height_;
  float flowers_;
  View view_;
  Frustum frustum_;
  MidpointField lushness_;
  float width_;
  float full_density_;
  float level_ground_;
  /// No tuft reaches farther from its root.
  float max_reach_;
};

}  // namespace ramify
