// Distant plants, drawn as copies of a few samples of their kind. A sample is walked once, at about
// the size that is needed, and its primitives are kept; each copy only turns and scales them. That
// is several times as fast as growing each plant, and lets woods run to the horizon.
#pragma once

#include <functional>
#include <memory>

#include "geometry/primitive_sink.hpp"

namespace ramify {

/// The samples of one kind of plant. Each is made when it is first drawn, by any thread.
class BakedPlants {
 public:
  /// Draws an instance in full.
  using DrawPlant = std::function<void(const PlantInstance&, PrimitiveSink&)>;

  /// `height` is roughly that of a plant of scale 1. The plant must outlive this object.
  BakedPlants(const Plant& plant, float height, DrawPlant draw_plant);

  /// How a copy differs from its sample, besides its place, turn and scale.
  struct Copy {
    /// As in Neighbours.
    float enclosure = 0;
    /// A factor on the colour of the foliage.
    Color tint{1};
    /// It gets no more detail than it would at this height on screen.
    float max_height_pixels = infinity;
    /// A factor on the width, for a copy that stands in for several plants.
    float widening = 1;
    /// For a plant that is in no fine shadow map or light grid: the direction of the sun, by which
    /// its foliage is darkened where the crown shades itself.
    const Vec3* to_sun = nullptr;
    /// No splat is drawn larger, so that the caller can bound them.
    float max_splat_area = infinity;
  };
  void draw(const PlantInstance& instance, const Copy& copy, PrimitiveSink& sink) const;

  /// Returns a box around a plant of scale 1 at the origin, whatever its turn. Nothing but the
  /// width of a splat is drawn outside it.
  [[nodiscard]] const Box& extent() const;

 private:
  struct Sample;
  struct Store;

  [[nodiscard]] const Sample& sample(int level, int crowding, int variant) const;

  std::shared_ptr<Store> store_;
};

}  // namespace ramify
