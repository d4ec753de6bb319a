// All the plants of a world.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "geometry/flora.hpp"
#include "geometry/sphere_tree.hpp"

namespace ramify {

/// Where the plants of a world are, at rest.
struct GroveOutline {
  /// Close around each planting, in the world's order: measured for a specimen, and typical of its
  /// kind for a scattered one. For framing and lighting, not for culling.
  std::vector<Box> extents;
  /// The extent of each specimen; the trunks of a clump share one.
  std::vector<Box> crowns;
  /// Spheres that follow the outline of the specimens or, without any, of everything.
  std::vector<Sphere> subject;

  /// Widens each box by its fellow in another frame, if they pair off.
  void widen(const GroveOutline& other);
};

class Grove {
 public:
  /// The world must outlive it. Throws InputError for plants past the limits.
  explicit Grove(const World& world);

  void set_breeze(const Breeze& breeze) { breeze_ = breeze; }
  /// Takes in the room that the plants fill in other frames, so that the light and the grass hold
  /// still while they change.
  void make_room_for(const GroveOutline& others) { outline_.widen(others); }

  void draw(Canvas& canvas) const;
  /// Draws one planting with its foot at the origin, where floats are finest, in the wind of its
  /// own place.
  void draw_at_origin(Planting planting, Canvas& canvas) const {
    const Vec3 place = std::exchange(planting.position, Vec3{0});
    flora_of(planting).draw(planting, breeze_.relative_to(place), canvas);
  }

  [[nodiscard]] const World& world() const { return world_; }
  [[nodiscard]] const Flora& flora_of(const Planting& planting) const {
    return floras_[planting.plant];
  }
  [[nodiscard]] const GroveOutline& outline() const { return outline_; }
  [[nodiscard]] std::span<const Box> extents() const { return outline_.extents; }
  [[nodiscard]] std::span<const Box> crowns() const { return outline_.crowns; }
  [[nodiscard]] std::span<const Sphere> subject() const { return outline_.subject; }

  /// Exact up to the wood budget in all, and estimated from sample plants beyond.
  [[nodiscard]] std::int64_t count_segments() const;

 private:
  const World& world_;
  /// Primitives point at their materials, so these must stay where they are.
  std::deque<Flora> floras_;
  GroveOutline outline_;
  Breeze breeze_;
  SphereTree tree_;
};

}  // namespace ramify
