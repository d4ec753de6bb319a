// A model turns declared parameters into part of the World. To add one, give it a folder here and
// a line in catalog.cpp.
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

/// What a model may know of the scene around it.
struct ModelContext {
  /// The object's path in the scene, for messages.
  std::string path;
  RandomKey key;
  Season season = Season::unspecified;
  const Land* land = nullptr;
  ObjectHistory history{};
  /// If there is one, a tree may find its topology list there.
  TopologyCache* topologies = nullptr;
};

/// Something in a model's parameters that is valid, but surely not meant.
struct ModelWarning {
  /// The parameter's dotted path within the object, such as "rules.2".
  std::string key;
  std::string message;
};

class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  virtual void declare(Parameters& parameters) = 0;
  virtual void grow(const ModelContext& context, World& world) const = 0;
  /// It is artwork in exact colours, which by default wants a plain background.
  [[nodiscard]] virtual bool is_flat() const { return false; }

  [[nodiscard]] virtual std::vector<ModelWarning> warnings() const { return {}; }
  /// What to change if the object turns out to draw nothing; empty if the model cannot tell.
  [[nodiscard]] virtual std::string advice_if_empty() const { return {}; }
};

class PlantModel;

/// A value of an object's "type".
struct ModelType {
  Label label;
  std::unique_ptr<Model> (*create)() = nullptr;
  /// Set for the models that can be scattered.
  std::unique_ptr<PlantModel> (*create_plant)() = nullptr;
};

std::span<const ModelType> model_types();

}  // namespace ramify
