// The scene object of type "inflorescence": a flowering herb whose flowers are arranged as in
// Burns, "Recursion in Nature, Mathematics and Art", section 2.1. The arrangement may be one simple
// pattern, or several patterns nested inside one another.
#pragma once

#include "models/plants/inflorescence/herb.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

/// Gathers the parameters and their defaults; grow_herb() builds the plant.
class Inflorescence final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool has_identical_instances() const override { return true; }

 private:
  /// Returns all the levels (nested patterns) from the outermost in: `pattern_` and then
  /// `compound_`, repeated `depth` times.
  [[nodiscard]] std::vector<Pattern> levels(int depth) const;
  /// Returns an upper bound on the number of segments, leaves and parts of flowers (which
  /// piece_budget in plants/skeleton_builder.hpp limits), for this `depth` and this `count` in the
  /// outermost level.
  [[nodiscard]] double piece_count(int count, int depth) const;
  /// Sets the default flower, leaves and colours to suit the innermost level and the herb's size,
  /// which must already have been read.
  void set_defaults_for_kind();

  /// The outermost level.
  Pattern pattern_;
  /// Further levels, each of which replaces every flower of the level before.
  std::vector<Pattern> compound_;
  int depth_ = 1;
  Herb herb_;
  Flower flower_;
  PlantAppearance appearance_;
};

}  // namespace ramify
