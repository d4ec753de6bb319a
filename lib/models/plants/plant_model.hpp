// A model that makes one kind of plant, which can stand alone or be scattered.
#pragma once

#include "models/model.hpp"

namespace ramify {

class PlantModel : public Model {
 public:
  /// The parameters of the plant itself, without those that place it.
  virtual void declare_plant(Parameters& parameters) = 0;
  [[nodiscard]] virtual Plant make_plant(const ModelContext& context) const = 0;
  /// True if chance is spent in making the skeleton, so that every planting of it is the same.
  /// `scatter` then makes several.
  [[nodiscard]] virtual bool makes_one_individual() const { return false; }

  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;

 private:
  Vec3 position_{0};
  float turn_ = 0;
  float scale_ = 1;
};

/// Plants `individual` on the land, as one trunk or as the clump that its habit asks for. Its
/// height counts from the ground.
void plant_on(const Land& land, const PlantInstance& individual, World& world);

}  // namespace ramify
