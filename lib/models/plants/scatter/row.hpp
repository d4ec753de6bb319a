// The scene object of type "row": plants at even steps along a path, as in an avenue, and further
// rows beside the first, as in an orchard.
#pragma once

#include "models/common/outline.hpp"
#include "models/plants/scatter/plant_mix.hpp"

namespace ramify {

/// The help strings in row.cpp describe the parameters.
class Row final : public Model {
 public:
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] std::vector<ModelWarning> warnings() const override { return mix_.warnings(); }
  [[nodiscard]] std::string advice_if_empty() const override {
    return "give it dry ground within its plants' heights";
  }

 private:
  /// Returns the path that the plants follow.
  [[nodiscard]] GroundPoints line() const { return is_smooth_ ? smoothed(path_) : path_; }
  /// Returns the number of plants in one row. It is a double so that a huge one can be refused.
  [[nodiscard]] double plants_per_row() const;

  PlantMix mix_{0.06F};
  GroundPoints path_;
  bool is_smooth_ = false;
  float spacing_ = 8;
  int rows_ = 1;
  std::optional<float> row_spacing_;
  float jitter_ = 0;
};

}  // namespace ramify
