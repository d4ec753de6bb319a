// The plane-filling and space-filling trees of González, "A tutorial and recipe for moving fractal
// trees": a bar with a shorter bar across each of its ends, and so on.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "models/plants/h_tree/h_skeleton.hpp"
#include "models/plants/plant_appearance.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

class HTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool is_flat() const override { return appearance_.style == Style::flat; }
  [[nodiscard]] bool makes_one_individual() const override {
    return spin_.mode == Spin::Mode::random;
  }

 private:
  struct Path {
    std::vector<float> point;
    std::vector<std::string> binary;
    Color color = srgb(0xd8402a);
    std::optional<float> width;
  };

  void declare_rotation(Parameters& parameters);
  void declare_path(Parameters& parameters);
  [[nodiscard]] std::vector<End> moves() const;
  [[nodiscard]] HShape shape() const;

  int dimensions_ = 2;
  int depth_ = 12;
  float length_ = 1;
  std::array<std::optional<float>, 3> ratios_{};
  std::optional<float> width_;
  float width_ratio_ = 0.78F;
  std::optional<float> trunk_;
  std::optional<bool> rotates_;
  Spin spin_{.mode = Spin::Mode::opposite, .angle = 15, .max_multiple = 7};
  std::optional<int> rotating_levels_;
  Path path_;
  PlantAppearance appearance_{
      .style = Style::flat,
      .bark = {.color = srgb(0x27405c), .twig_color = {}, .roughness = 0, .plates = 0}};
};

}  // namespace ramify
