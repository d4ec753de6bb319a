// A cratered ball, for rings of particles to spread over.
#pragma once

#include "models/model.hpp"

namespace ramify {

class Globe final : public Model {
 public:
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;

 private:
  [[nodiscard]] Sheet surface(RandomKey key) const;

  Vec3 position_{0};
  float radius_ = 1;
  float relief_ = 0.5F;
  int craters_ = 600;
  Color color_ = srgb(0x8d8780);
  Color second_color_ = srgb(0x55565c);
};

}  // namespace ramify
