// The scene object of type "lsystem": a plant written in the notation of Prusinkiewicz and
// Lindenmayer, "The Algorithmic Beauty of Plants". Its rules are parsed (notation/), the axiom (the
// initial string of symbols) is rewritten into a longer string, the word (rewriting/), and a turtle
// (a cursor that the symbols steer) draws that word as the plant's Skeleton (turtle/).
#pragma once

#include "models/plants/lsystem/legend.hpp"
#include "models/plants/lsystem/rule_set.hpp"
#include "models/plants/lsystem/turtle/turtle.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in lsystem.cpp, and those of the fields' types, describe the parameters.
class LSystem final : public PlantModel {
 public:
  LSystem();

  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool has_identical_instances() const override { return true; }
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

  /// Returns the part that each symbol draws: what the legend says, or else wood for F and G.
  [[nodiscard]] std::vector<Part> parts() const;
  /// Returns, for each symbol, whether it draws something, and so counts against piece_budget
  /// (plants/skeleton_builder.hpp).
  [[nodiscard]] DrawnSymbols drawn_symbols() const;

  /// Sets the default bark and foliage from the plant's size, which must already have been read.
  void set_defaults_for_size();

  Legend legend_;
  RuleSet rules_;
  TurtleSettings turtle_;
  /// The factor by which a "!" without a parameter multiplies the turtle's width.
  float width_ratio_ = 0.7F;
  PlantAppearance appearance_;
};

}  // namespace ramify
