// An entry of a Fractint L-system file, as a flat drawing.
#pragma once

#include "models/common/palette.hpp"
#include "models/flat/flat_model.hpp"
#include "models/flat/fractint/fractint_system.hpp"

namespace ramify {

class Fractint final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;
  [[nodiscard]] std::vector<ModelWarning> warnings() const override;
  [[nodiscard]] std::string advice_if_empty() const override {
    return "in Fractint's language only F and D draw, so rewrite the other letters as those";
  }

 private:
  enum class ColorBy { commands, order, radius };

  void declare_system(Parameters& parameters);
  [[nodiscard]] Color indexed_color(int index) const;

  int angle_ = 6;
  std::string axiom_ = "F--F--F";
  std::vector<std::string> rules_{"F=F+F--F+F"};
  std::optional<int> depth_;
  float size_ = 1;
  std::optional<float> line_width_;
  float taper_ = 0;
  Palette palette_;
  ColorBy color_by_ = ColorBy::commands;
  std::optional<Color> ink_;
  float min_brightness_ = 0;
};

}  // namespace ramify
