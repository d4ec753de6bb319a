// All the plants of a world.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "geometry/sphere_tree.hpp"
#include "vegetation/plant_prototype.hpp"

namespace ramify {

/// Where the plants of a world are, at rest.
struct VegetationBounds {
  /// Close around each planting, in the world's order: measured for a specimen, and typical of its
  /// kind for a scattered one. For framing and lighting, not for culling.
  std::vector<Box> extents;
  /// The extent of each specimen; the trunks of a clump share one.
  std::vector<Box> crowns;
  /// Spheres that follow the outline of the specimens or, without any, of everything.
  std::vector<Sphere> subject;

  /// Widens each box by its fellow in another frame, if they pair off.
  void widen(const VegetationBounds& other);
};

class PlantInstances {
 public:
  /// The world must outlive it. Throws InputError for plants past the limits.
  explicit PlantInstances(const World& world);

  void set_wind_field(const WindField& wind_field) { wind_field_ = wind_field; }
  /// Takes in the room that the plants fill in other frames, so that the light and the grass hold
  /// still while they change.
  void make_room_for(const VegetationBounds& others) { outline_.widen(others); }

  void draw(PrimitiveSink& sink) const;
  /// Draws one planting with its foot at the origin, where floats are finest, in the wind of its
  /// own place.
  void draw_at_origin(PlantInstance instance, PrimitiveSink& sink) const {
    const Vec3 place = std::exchange(instance.position, Vec3{0});
    prototype_of(instance).draw(instance, wind_field_.relative_to(place), sink);
  }

  [[nodiscard]] const World& world() const { return world_; }
  [[nodiscard]] const PlantPrototype& prototype_of(const PlantInstance& instance) const {
    return prototypes_[instance.plant];
  }
  [[nodiscard]] const VegetationBounds& outline() const { return outline_; }
  [[nodiscard]] std::span<const Box> extents() const { return outline_.extents; }
  [[nodiscard]] std::span<const Box> crowns() const { return outline_.crowns; }
  [[nodiscard]] std::span<const Sphere> subject() const { return outline_.subject; }

  /// Exact up to the wood budget in all, and estimated from sample plants beyond.
  [[nodiscard]] std::int64_t count_segments() const;

 private:
  const World& world_;
  /// Primitives point at their materials, so these must stay where they are.
  std::deque<PlantPrototype> prototypes_;
  VegetationBounds outline_;
  WindField wind_field_;
  SphereTree tree_;
};

}  // namespace ramify
