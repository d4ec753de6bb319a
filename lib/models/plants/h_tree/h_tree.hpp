// The scene object of type "h_tree": the plane-filling and space-filling trees of González, "A
// tutorial and recipe for moving fractal trees". A bar has a shorter bar across each of its ends,
// and so on recursively.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "models/plants/h_tree/h_skeleton.hpp"
#include "models/plants/plant_appearance.hpp"
#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in h_tree.cpp describe the parameters.
class HTree final : public PlantModel {
 public:
  void declare_plant(Parameters& parameters) override;
  [[nodiscard]] Plant make_plant(const ModelContext& context) const override;
  [[nodiscard]] bool is_flat() const override { return appearance_.style == Style::flat; }
  [[nodiscard]] bool has_identical_instances() const override {
    return spin_.mode == Spin::Mode::random;
  }

 private:
  /// The settings of the highlighted path. Its target is given by `point` or by `binary`; if both
  /// are empty, there is no path.
  struct Path {
    std::vector<float> point;
    std::vector<std::string> binary;
    Color color = srgb(0xd8402a);
    std::optional<float> width;
  };

  void declare_rotation(Parameters& parameters);
  void declare_path(Parameters& parameters);
  /// Returns the highlighted path, as the end taken at each level.
  [[nodiscard]] std::vector<BarEnd> highlighted_path() const;
  /// Returns the parameters with all their defaults filled in.
  [[nodiscard]] HTreeShape shape() const;

  int dimensions_ = 2;
  int depth_ = 12;
  float length_ = 1;
  /// The JSON keys "k1", "k2" and "k3": ratios of a bar's length to its parent's.
  std::array<std::optional<float>, 3> ratios_{};
  std::optional<float> width_;
  float width_ratio_ = 0.78F;
  std::optional<float> trunk_;
  /// True if the scene switches "rotation" on.
  std::optional<bool> rotates_;
  /// Its `levels` is not used; shape() takes that from `rotating_levels_`.
  Spin spin_{.mode = Spin::Mode::opposite, .angle = 15, .max_multiple = 7};
  std::optional<int> rotating_levels_;
  Path path_;
  PlantAppearance appearance_{
      .style = Style::flat,
      .bark = {.color = srgb(0x27405c), .twig_color = {}, .roughness = 0, .plates = 0}};
};

}  // namespace ramify
