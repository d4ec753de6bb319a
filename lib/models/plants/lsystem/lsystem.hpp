// A plant written as in Prusinkiewicz and Lindenmayer, "The Algorithmic Beauty of Plants".
#pragma once

#include "models/plants/lsystem/legend.hpp"
#include "models/plants/lsystem/rule_set.hpp"
#include "models/plants/lsystem/turtle.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

class LSystem final : public PlantModel {
 public:
  LSystem();

  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool makes_one_individual() const override { return true; }
  [[nodiscard]] bool is_flat() const override { return appearance_.style == Style::flat; }
  [[nodiscard]] std::vector<ModelWarning> warnings() const override {
    return rules_.warnings(legend_);
  }
  [[nodiscard]] std::string advice_if_empty() const override {
    return R"(only F, G and what follows a ~ draw, so name the other symbols in its legend, as in )"
           R"("legend": {"segments": "AB"}, or raise its depth)";
  }

 private:
  class Interpreter;

  // By symbol.
  [[nodiscard]] std::vector<Part> parts() const;
  [[nodiscard]] DrawnSymbols drawn_symbols() const;

  void set_defaults_for_size();

  Legend legend_;
  RuleSet rules_;
  TurtleSettings turtle_;
  float width_ratio_ = 0.7F;
  PlantAppearance appearance_;
};

}  // namespace ramify
