// The scene object of type "graftal": a simple L-system (a string of symbols that rules rewrite
// repeatedly) with no commands for steering, in which [ ] encloses a branch to the left and ( ) a
// branch to the right. A Legend says what the symbols draw. By default the plant is unlit, with
// lines for stems and disks for leaves.
#pragma once

#include "models/plants/lsystem/legend.hpp"
#include "models/plants/lsystem/rule_set.hpp"
#include "models/plants/lsystem/turtle/turtle.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in graftal.cpp, and those of the fields' types, describe the parameters.
class Graftal final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool has_identical_instances() const override { return true; }
  [[nodiscard]] bool is_flat() const override { return appearance_.style == Style::flat; }
  [[nodiscard]] std::vector<ModelWarning> warnings() const override {
    return rules_.warnings(legend_);
  }
  [[nodiscard]] std::string advice_if_empty() const override {
    return R"(none of its symbols is in its legend; name them there, as in "legend": {"segments": "AB"})";
  }

 private:
  /// Returns, for each symbol, whether the legend lists it.
  [[nodiscard]] DrawnSymbols drawn_symbols() const;
  /// Sets the default bark and foliage from the depth and size, which must already have been read.
  void set_defaults_for_depth();

  RuleSet rules_{Notation::graftal, "0", {"0 -> 1[0]1(0)0", "1 -> 11"}, 6};
  Legend legend_{.segments = "01I", .leaves = "])L", .blossoms = "F"};
  TurtleSettings turtle_{.angle = 35};
  float branch_ratio_ = 1;
  float twist_ = 0;
  PlantAppearance appearance_{.style = Style::flat};
};

}  // namespace ramify
