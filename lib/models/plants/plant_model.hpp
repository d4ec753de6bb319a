// The base class of the models that make one kind of plant (a Plant). As an object of a scene, such
// a model places a single individual (a PlantInstance); as an item of a "scatter", it supplies the
// kind of plant that is scattered.
#pragma once

#include "models/model.hpp"

namespace ramify {

/// A subclass implements declare_plant() and make_plant(). This class adds the parameters that
/// place the plant.
class PlantModel : public Model {
 public:
  /// Declares the parameters of the plant itself, without its position, rotation and scale.
  virtual void declare_plant(Parameters& parameters) = 0;
  /// Builds the plant from the declared parameters. May throw InputError if it is over a budget
  /// (see common/budget.hpp).
  [[nodiscard]] virtual Plant make_plant(const ModelContext& context) const = 0;
  /// True if the random choices are made by make_plant() rather than while each instance is drawn,
  /// so that all instances of one Plant have the same shape. A scatter then makes several variants.
  [[nodiscard]] virtual bool has_identical_instances() const { return false; }

  void declare(Parameters& parameters) override;
  /// Adds the plant to `world`, with an instance for each of its trunks.
  void grow(const ModelContext& context, World& world) const override;

 private:
  Vec3 position_{0};
  /// The rotation about the vertical axis, in degrees.
  float turn_ = 0;
  float scale_ = 1;
};

/// Adds `individual` to the world's instances: once, or once for each trunk if its plant has
/// several (GrowthHabit::trunks). Call stand_on_land after the last of them.
void add_plant_instances(const PlantInstance& individual, World& world);

/// Stands the world's instances from index `first` on upon the land. Until then, the Y of their
/// positions is a height above it.
void stand_on_land(const Land& land, std::size_t first, World& world);

}  // namespace ramify
