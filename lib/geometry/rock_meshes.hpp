// The shapes of rocks and pebbles, at several levels of detail. A shape is a solid that is cut by
// random planes, as rock splits along its joints, with the edges between them rounded by wear.
#pragma once

#include <memory>

#include "core/random.hpp"
#include "geometry/primitive_sink.hpp"

namespace ramify {

/// One rock in the world.
struct PlacedRock {
  Vec3 center{};
  /// Its three half axes, as vectors. The second points up.
  Vec3 length{};
  Vec3 height{};
  Vec3 width{};
  Color color{};
  /// As in Rock (models/plants/plant.hpp).
  float lichen = 0;
  float moss = 0;
  float sunk = 0;
  /// Chooses its shape.
  RandomKey key{};

  [[nodiscard]] Sphere bounds() const;
};

/// Returns a rock of some kind that stands at `foot` on ground with the upward `normal`. `turn` is
/// in degrees.
PlacedRock placed_rock(const Rock& rock, const Vec3& foot, const Vec3& normal, float turn,
                       RandomKey key);

/// A few shapes of one degree of wear. Each mesh is made when it is first drawn, by any thread.
class RockMeshes {
 public:
  /// `wear` is as in Rock, and `object` as in Material.
  RockMeshes(float wear, int object);

  void draw(const PlacedRock& rock, PrimitiveSink& sink) const;

 private:
  struct Store;

  float wear_;
  std::shared_ptr<Store> store_;
};

}  // namespace ramify
