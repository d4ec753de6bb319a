// The base class of the models that make one type of plant. As an object of a scene, such a model
// places a single plant; as an item of a "scatter", it supplies the plant that is scattered.
#pragma once

#include "models/model.hpp"

namespace ramify {

/// A subclass implements declare_plant() and make_plant(). This class adds the keys that place the
/// plant.
class PlantModel : public Model {
 public:
  /// Declares the parameters of the plant itself, without its position, rotation and scale.
  virtual void declare_plant(Parameters& parameters) = 0;
  /// Builds the plant from the declared parameters. May throw InputError if it is too large.
  [[nodiscard]] virtual Plant make_plant(const ModelContext& context) const = 0;
  /// True if the random choices are made while the skeleton is built, so that all instances of one
  /// Plant have the same shape. A scatter then makes several variants.
  [[nodiscard]] virtual bool has_identical_instances() const { return false; }

  void declare(Parameters& parameters) override;
  /// Adds the plant to `world`, with an instance for each of its trunks.
  void grow(const ModelContext& context, World& world) const override;

 private:
  Vec3 position_{0};
  /// Degrees about the vertical.
  float turn_ = 0;
  float scale_ = 1;
};

/// Adds `individual` to the world's instances: once, or once for each trunk if its plant grows as a
/// clump. The Y coordinate of its position is taken as a height above `land`.
void add_plant_instances(const Land& land, const PlantInstance& individual, World& world);

}  // namespace ramify
