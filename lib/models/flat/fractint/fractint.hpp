// The "fractint" model: a flat line drawing made by an L-system in the language of the Fractint
// program. FractintSystem traces the lines, and this class scales and colours them. `ramify import`
// writes such objects from the entries of a .l file.
#pragma once

#include "models/common/palette.hpp"
#include "models/flat/flat_model.hpp"
#include "models/flat/fractint/fractint_system.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in fractint.cpp describe. An unset depth
/// or line width is chosen automatically (see fitting.hpp).
class Fractint final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;
  /// Warns of rules that contain a semicolon, which starts a comment in a .l file but not here.
  [[nodiscard]] std::vector<ModelWarning> warnings() const override;
  [[nodiscard]] std::string advice_if_empty() const override {
    return "in Fractint's language only F and D draw, so rewrite the other letters as those";
  }

 private:
  /// What picks a line's colour: the system's colour commands, the line's position in the drawing
  /// order, or its distance from the centre.
  enum class ColorBy { commands, order, radius };

  /// Declares the angle, axiom, rules and depth, and checks that the result is within
  /// fractint_limits (fractint_system.hpp).
  void declare_system(Parameters& parameters);
  /// Returns the colour for one of Fractint's colour numbers, from 0 to 255.
  [[nodiscard]] Color indexed_color(int index) const;

  /// The JSON key "angle": + and - rotate the heading by 360 / direction_count_ degrees.
  int direction_count_ = 6;
  std::string axiom_ = "F--F--F";
  std::vector<std::string> rules_{"F=F+F--F+F"};
  std::optional<int> depth_;
  float size_ = 1;
  std::optional<float> line_width_;
  /// The exponent with which a line's width follows its length.
  float width_exponent_ = 0;
  Palette palette_;
  ColorBy color_by_ = ColorBy::commands;
  /// If set, it replaces the colour that lines have until a command changes it.
  std::optional<Color> ink_;
  float min_brightness_ = 0;
};

}  // namespace ramify
