// The World holds everything that a scene's objects generate: kinds of plant, the individuals of
// each kind, unlit 2D drawings and particle emitters. Models append to it (see model.hpp), and the
// renderer and the exporters turn it into primitives. Lengths are in metres, and +Y is up.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "core/random.hpp"
#include "models/common/object_history.hpp"
#include "models/flat/drawing.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// Everything that is drawn carries an `object` number, which is the index of its object in the
/// scene's list. The ground and the water are not in that list, and use these numbers instead.
inline constexpr int ground_object = -1;
inline constexpr int water_object = -2;

/// How other plants crowd one. Lengths are for a plant of scale 1, and heights are above the top of
/// its bole (GrowthHabit::lift), so that scaling or lifting it does not change its crown's shape.
struct Neighbours {
  /// One value for each of eight directions, 45 degrees apart, from +X through +Z.
  using Compass = std::array<float, 8>;

  /// 1 / the distance at which its crown meets another's, or 0 if it meets none.
  Compass nearness{};
  /// The height below which its limbs are shaded, or 0 if none are.
  Compass shade_height{};
  /// The typical height of the crowns that it meets.
  float top = 0;
  /// From 0 in the open to 1 inside a closed wood.
  float enclosure = 0;

  /// Returns the factor by which the plant grows taller to reach the light.
  [[nodiscard]] float stretch() const {
    constexpr float stretch_in_a_wood = 0.22F;
    return 1 + stretch_in_a_wood * enclosure;
  }
};

/// One individual of a kind of plant (a Plant), with a single trunk. Many instances may share one
/// Plant.
struct PlantInstance {
  /// An index into World::plants.
  int plant = 0;
  /// The foot of the trunk, in world space.
  Vec3 position{};
  /// The rotation about the vertical axis, in degrees, anticlockwise as seen from above. A plant
  /// leans toward its own +X, so this also sets the direction of its lean.
  float turn = 0;
  /// Multiplies every length in the plant.
  float scale = 1;
  /// The random key that makes this instance differ from others of its Plant.
  RandomKey key{};
  /// How far this instance's foliage colour may differ at random from its Plant's; 0 for not at
  /// all.
  float color_variation = 0;
  /// True if the plant is a scene object of its own, and not one of the many that a "scatter"
  /// object places. Only a specimen has its bounds measured exactly, drops petals and leaves on the
  /// ground and can emit particles.
  bool specimen = false;
  /// True if there is ground under the plant, into which the foot of its trunk is extended.
  bool is_on_ground = false;
  /// The ground's rise per metre along X and along Z, at the foot.
  Vec2 slope{0};
  /// How much snow lies on the plant, from 0 to 1.
  float snow_load = 0;
  /// Is added to GrowthHabit::lift.
  float lift = 0;
  /// Points into World::neighbours. It is null if the plant grows as it would alone.
  const Neighbours* neighbours = nullptr;

  [[nodiscard]] float enclosure() const {
    return neighbours != nullptr ? neighbours->enclosure : 0;
  }
};

/// A particle system in the world. Its particles depend on the frame and the view, so they are
/// generated later, by living_particles.
struct Emitter {
  /// The object's path in the scene, for error messages.
  std::string path;
  /// The random key from which those of all its particles are derived.
  RandomKey key;
  /// The system's settings, and the wind, at each frame in which particles may have been born.
  ObjectHistory history;
  /// False if the system's settings mean that no particle could ever be visible.
  bool can_show = true;
  /// The index of the scene object that this emitter came from.
  int object = 0;
};

/// The generated content of one scene.
struct World {
  /// The kinds of plant. Each is drawn once for each instance that refers to it.
  std::vector<Plant> plants;
  std::vector<PlantInstance> instances;
  /// What the instances point at. Copies of a world share it.
  std::shared_ptr<const std::vector<Neighbours>> neighbours;
  std::vector<Drawing> drawings;
  std::vector<Emitter> emitters;

  /// Sets `object`, an index into the scene's objects, on every plant, drawing and emitter that has
  /// been added since the previous call.
  void assign_to_object(int object);

  /// Throws InputError, located at the scene path `path`, if the world's contents are over the
  /// memory budget (world_budget in world.cpp). Each model has its own budget too; this one catches
  /// many large objects together.
  void enforce_memory_budget(std::string_view path) const;

 private:
  // How many items of each list already have their `object` set.
  std::size_t assigned_plants_ = 0;
  std::size_t assigned_drawings_ = 0;
  std::size_t assigned_emitters_ = 0;
};

}  // namespace ramify
