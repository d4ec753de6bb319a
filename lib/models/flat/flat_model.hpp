// A model that makes flat artwork.
#pragma once

#include "models/model.hpp"

namespace ramify {

class FlatModel : public Model {
 public:
  /// The parameters of the drawing itself, without those that place it.
  virtual void declare_drawing(Parameters& parameters) = 0;
  [[nodiscard]] virtual Drawing make_drawing(const ModelContext& context) const = 0;

  void declare(Parameters& parameters) final;
  void grow(const ModelContext& context, World& world) const final;
  [[nodiscard]] bool is_flat() const final { return true; }

 private:
  Vec3 position_{0};
  float roll_ = 0;
  float tilt_ = 0;
  float turn_ = 0;
  float scale_ = 1;
};

}  // namespace ramify
