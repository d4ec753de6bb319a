// The scene object of type "hedge": bushes along a path, each clipped to a box. Clipping makes any
// tree branch densely and in much the same way, so a hedge takes only the bark and the foliage from
// its genome.
#pragma once

#include "models/common/outline.hpp"
#include "models/plants/plant_model.hpp"
#include "models/plants/tree/genome.hpp"

namespace ramify {

/// The help strings in hedge.cpp describe the parameters.
class Hedge final : public Model {
 public:
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;

 private:
  [[nodiscard]] GroundPoints line() const { return is_smooth_ ? smoothed(path_) : path_; }
  /// Returns the longest piece of the hedge that one bush fills.
  [[nodiscard]] float bush_length() const;
  [[nodiscard]] Plant bush(const ModelContext& context) const;

  Genome genome_;
  GroundPoints path_;
  bool is_smooth_ = false;
  float height_ = 1.6F;
  float width_ = 0.8F;
  float raggedness_ = 0.15F;
  Season season_ = Season::unspecified;
};

}  // namespace ramify
