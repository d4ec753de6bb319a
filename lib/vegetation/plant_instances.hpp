// All the plants of a world, ready to draw: a prototype for each kind of plant, and a bounding
// hierarchy over the instances (the individual plants, each with one trunk). The renderer and the
// exporters build it from a World.
//
// A specimen is an instance that the scene places individually, as opposed to a scattered one. A
// sink (a PrimitiveSink) receives what is drawn.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "geometry/sphere_bvh.hpp"
#include "vegetation/plant_prototype.hpp"

namespace ramify {

/// Approximate world-space bounds of the plants without wind. They are for framing and lighting,
/// and are not conservative enough for culling.
struct VegetationBounds {
  /// A box for each instance, indexed like World::instances. It is measured for a specimen, and is
  /// typical of the prototype for a scattered plant.
  std::vector<Box> instance_boxes;
  /// What the camera should frame: spheres that follow the outlines of the specimens or, if there
  /// are none, one sphere for each plant.
  std::vector<Sphere> subject;

  /// Grows each box to contain the corresponding box of another animation frame. Nothing changes
  /// if their numbers differ.
  void widen(const VegetationBounds& other);
};

/// Draws and measures the plants of one world. Several threads may draw at once.
class PlantInstances {
 public:
  /// The world must outlive this object. Throws InputError if a kind of plant is over wood_budget
  /// or foliage_budget (models/common/budget.hpp), or if its instances, seen from above, would
  /// overlap more than 1000 deep (max_layers in plant_instances.cpp).
  explicit PlantInstances(const World& world);

  /// Sets the wind in which the plants are drawn. At first there is none.
  void set_wind_field(const WindField& wind_field) { wind_field_ = wind_field; }
  /// Sets the view of this frame, followed by at least one that spans the whole shot. A scattered
  /// plant
  /// that is under `baked_height` pixels tall in all of those is baked (see BakedPlants) in every
  /// sink and every frame, so that it has its own shadow and never changes shape.
  void set_cameras(std::vector<View> views, float baked_height) {
    cameras_ = std::move(views);
    baked_height_ = baked_height;
  }
  /// Widens the bounds to include those of other animation frames, so that the lighting and the
  /// grass stay steady while the plants change.
  void widen_bounds(const VegetationBounds& others) { bounds_.widen(others); }

  /// Draws the instances that may be visible, roughly from front to back.
  void draw(PrimitiveSink& sink) const;

  [[nodiscard]] const WindField& wind_field() const { return wind_field_; }
  [[nodiscard]] const World& world() const { return world_; }
  [[nodiscard]] const PlantPrototype& prototype_of(const PlantInstance& instance) const {
    return prototypes_[instance.plant];
  }
  /// Returns all the bounds. The next two functions return their parts.
  [[nodiscard]] const VegetationBounds& bounds() const { return bounds_; }
  [[nodiscard]] std::span<const Box> instance_boxes() const { return bounds_.instance_boxes; }
  [[nodiscard]] std::span<const Sphere> subject() const { return bounds_.subject; }

  /// Returns the total number of wood segments. It is exact up to wood_budget, and estimated from
  /// sample plants above that.
  [[nodiscard]] std::int64_t count_segments() const;

 private:
  [[nodiscard]] bool is_baked(const PlantInstance& instance, const PrimitiveSink& sink) const;

  /// Returns about how many pixels tall an instance is, if the view is turned toward it.
  [[nodiscard]] float height_in(const View& view, const PlantInstance& instance) const;

  const World& world_;
  /// Indexed like World::plants. A deque, because primitives point at the materials, which
  /// therefore must not move.
  std::deque<PlantPrototype> prototypes_;
  VegetationBounds bounds_;
  WindField wind_field_;
  std::vector<View> cameras_;
  float baked_height_ = 0;
  /// The instances' conservative bounding spheres, for culling.
  SphereBvh bvh_;
};

}  // namespace ramify
