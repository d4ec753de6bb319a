// Everything that a scene's objects grow into.
#pragma once

#include <vector>

#include "core/random.hpp"
#include "models/common/object_history.hpp"
#include "models/flat/drawing.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// All that is drawn knows its `object`: an index into the scene's list, or one of these.
inline constexpr int ground_object = -1;
inline constexpr int water_object = -2;

/// One trunk in the ground.
struct PlantInstance {
  /// An index into World::plants.
  int plant = 0;
  Vec3 position{};
  /// Degrees about the vertical. A plant leans toward its own +X.
  float turn = 0;
  float scale = 1;
  /// The root of all that is random in this individual.
  RandomKey key{};
  /// How far its foliage strays from the colour of its kind.
  float color_variation = 0;
  /// Placed by hand, not scattered: it is measured exactly, and sheds petals and leaves.
  bool specimen = false;
  /// There is ground under it, for its foot to go into.
  bool rooted = false;
};

/// An object that gives off particles.
struct Emitter {
  /// In the scene, for messages.
  std::string path;
  RandomKey key;
  ObjectHistory history;
  /// See ParticleSystem::can_show.
  bool can_show = true;
  int object = 0;
};

struct World {
  std::vector<Plant> plants;
  std::vector<PlantInstance> instances;
  std::vector<Drawing> drawings;
  std::vector<Emitter> emitters;

  /// Marks all that has been added since the last call as grown from this object of the scene.
  void credit_to(int object);

  /// Throws InputError, blaming this path of the scene, if all that has grown is past the budget of
  /// memory. Each model keeps to a budget of its own, so this is for scenes of many large objects.
  void require_room(std::string_view path) const;

 private:
  std::size_t credited_plants_ = 0;
  std::size_t credited_drawings_ = 0;
  std::size_t credited_emitters_ = 0;
};

}  // namespace ramify
