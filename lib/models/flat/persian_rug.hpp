// The "Persian" recursion of Burns, "Recursion in Nature, Mathematics and Art", section 4: a grid
// of whole numbers, each a function of four that came before it, shown as colours.
#pragma once

#include "models/common/expression.hpp"
#include "models/common/palette.hpp"
#include "models/flat/flat_model.hpp"

namespace ramify {

class PersianRug final : public FlatModel {
 public:
  void declare_drawing(Parameters& parameters) override;
  [[nodiscard]] Drawing make_drawing(const ModelContext& context) const override;

 private:
  enum class Method { lines, midpoints };
  class RugGrid;

  Method method_ = Method::lines;
  int levels_ = 8;
  std::string function_text_ = "(a + b + c + d) / 4 + 1";
  Expression function_;
  std::optional<int> colors_;
  int border_ = 7;
  float width_ = 1;
  std::optional<float> height_;
  Palette palette_{0x1b1f3b, 0x27496d, 0x4f8a8b, 0xe9dcc0, 0xd9a441, 0xb5482a, 0x7a1420, 0x47101c};
};

}  // namespace ramify
