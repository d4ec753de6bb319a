// The "persian_rug" model, from section 4 of Burns, "Recursion in Nature, Mathematics and Art". A
// square grid is subdivided recursively, and each cell gets an integer that is a function of four
// cells set earlier. The integers are drawn as colours, which gives a symmetric, rug-like pattern.
#pragma once

#include "models/common/expression.hpp"
#include "models/common/palette.hpp"
#include "models/flat/flat_model.hpp"

namespace ramify {

/// The fields are scene parameters, which the help strings in `declare_drawing` describe.
class PersianRug final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  /// What each subdivision of a square sets: the two whole `lines` that quarter it, or only its
  /// centre and the `midpoints` of its sides.
  enum class Method { lines, midpoints };
  class RugGrid;

  Method method_ = Method::lines;
  /// The grid has 2^levels + 1 cells per side.
  int levels_ = 8;
  std::string function_text_ = "(a + b + c + d) / 4 + 1";
  /// The compiled form of `function_text_`.
  Expression function_;
  /// The number of colours to blend from the palette. If unset, the palette is used as it is.
  std::optional<int> color_count_;
  /// The colour number of the cells that the recursion starts from.
  int border_color_number_ = 7;
  float width_ = 1;
  std::optional<float> height_;
  Palette palette_{0x1b1f3b, 0x27496d, 0x4f8a8b, 0xe9dcc0, 0xd9a441, 0xb5482a, 0x7a1420, 0x47101c};
};

}  // namespace ramify
