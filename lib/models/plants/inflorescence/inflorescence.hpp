// The inflorescences of Burns, "Recursion in Nature, Mathematics and Art", section 2.1: simple,
// compound, and imaginary.
#pragma once

#include "models/plants/inflorescence/herb.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

class Inflorescence final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool makes_one_individual() const override { return true; }

 private:
  [[nodiscard]] std::vector<Pattern> levels(int depth) const;
  /// The most pieces that it would have with this `count` in its first level.
  [[nodiscard]] double piece_count(int count, int depth) const;
  void set_defaults_for_kind();

  Pattern pattern_;
  std::vector<Pattern> compound_;
  int depth_ = 1;
  Herb herb_;
  Flower flower_;
  PlantAppearance appearance_;
};

}  // namespace ramify
