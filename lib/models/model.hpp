// The interface that every type of scene object implements. The scene reader creates a Model for
// each object and fills in its parameters; world_of (scene/build_world.hpp) then asks each model to
// add its plants, 2D drawings or particle emitters to the World (world.hpp). That step is called
// growing, for any model.
//
// To add a model, derive from Model and add a line to catalog.cpp.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/parameters.hpp"
#include "core/random.hpp"
#include "models/common/object_history.hpp"
#include "models/common/season.hpp"
#include "models/environment/land.hpp"
#include "models/world.hpp"

namespace ramify {

class TopologyCache;

/// What a model may know about the scene around it while it grows.
struct ModelContext {
  /// The object's path in the scene, such as "objects.oak", for error messages.
  std::string path;
  /// The random key from which all the object's randomness comes. It is derived from the seed and
  /// the object's name.
  RandomKey key;
  /// The scene's season, which a plant's own may override.
  Season season = Season::unspecified;
  /// The shape of the ground, for placing things on it. Not owned.
  const Land* land = nullptr;
  /// The object's settings at other frames of the animation.
  ObjectHistory history{};
  /// An optional cache in which the "tree" model looks for its topology list (its branching
  /// structure; see plants/skeleton.hpp) before it builds one. Not owned.
  TopologyCache* topologies = nullptr;
  /// The default of a scatter's "wildness", which depends on the scene's version.
  float wildness = 0;
};

/// A report of a parameter value that is valid, but almost certainly a mistake.
struct ModelWarning {
  /// The parameter's dotted path within the object, such as "rules.2".
  std::string key;
  std::string message;
};

/// One object of a scene: a set of parameters, and the procedure that generates content from them.
class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  /// Names each of the model's fields to `parameters`, which may read, write or document them.
  virtual void declare(Parameters& parameters) = 0;
  /// Generates the object and appends the result to `world`. Throws InputError if the result would
  /// be over its budget (see common/budget.hpp).
  virtual void grow(const ModelContext& context, World& world) const = 0;
  /// True if the model is unlit 2D artwork. A scene with only such objects gets a plain white
  /// background by default, instead of a sky.
  [[nodiscard]] virtual bool is_flat() const { return false; }

  /// Returns the likely mistakes in the model's current parameters.
  [[nodiscard]] virtual std::vector<ModelWarning> warnings() const { return {}; }
  /// Returns advice for the warning that the object draws nothing, or an empty string if the model
  /// has none to give.
  [[nodiscard]] virtual std::string advice_if_empty() const { return {}; }
};

class PlantModel;

/// One value of an object's JSON key "type", with the factory for its model.
struct ModelType {
  /// The type's name in a scene file, and its help text.
  Label label;
  /// Creates a model of this type with default parameters.
  std::unique_ptr<Model> (*create)() = nullptr;
  /// Like `create`, but returns the model as a PlantModel, which a "scatter" object can plant many
  /// times. It is nullptr for types that are not plants.
  std::unique_ptr<PlantModel> (*create_plant)() = nullptr;
};

/// Returns every model type, in the order in which the scene reference lists them.
std::span<const ModelType> model_types();

}  // namespace ramify
