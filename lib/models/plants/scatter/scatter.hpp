// The scene object of type "scatter": many individual plants, of one or more kinds, spread over a
// rectangle of ground. Their positions depend only on its parameters, the seed and the shape of the
// ground (Land), never on the camera.
#pragma once

#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in scatter.cpp describe the parameters.
class Scatter final : public Model {
 public:
  void declare(Parameters& parameters) override;
  /// Adds each kind of plant and its individuals to `world`. Throws InputError if there would be
  /// more trunks in the world than twice max_plants (scatter.cpp), or too little suitable ground
  /// for the count.
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] std::vector<ModelWarning> warnings() const override;
  [[nodiscard]] std::string advice_if_empty() const override {
    return "raise its count or density, or give it dry ground within max_slope and its plants' "
           "heights";
  }

 private:
  /// One kind of plant in the mix.
  struct PlantKind {
    std::unique_ptr<PlantModel> model;
    /// How common this kind is, relative to the weights of the others.
    float weight = 1;
    /// The mean and the standard deviation of the individuals' scales.
    Gene scale{1, 0.15F};
    /// The range of ground heights on which it grows. An unset end has no limit.
    std::optional<float> min_height{};
    std::optional<float> max_height{};

    /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
    void declare(Parameters& parameters);
  };

  /// A circle of ground that is kept free of plants. The Y of its centre is not used.
  struct Clearing {
    Vec3 center{0};
    float radius = 10;

    void declare(Parameters& parameters);
  };

  /// Returns the world (X, Z) of point `index` in a sequence that covers the rectangle evenly.
  [[nodiscard]] Vec2 candidate(int index, RandomKey key) const;
  /// True if the ground at this world (X, Z) is dry, not too steep, and in no clearing.
  [[nodiscard]] bool is_open_ground(const Land& land, Vec2 position) const;
  /// Returns the index of the kind that `choice`, from 0 to 1, selects by weight among those that
  /// grow at the ground height `height`. Returns nothing if none grows there.
  [[nodiscard]] std::optional<int> choose_kind(float height, float choice) const;

  std::vector<PlantKind> kinds_;
  Vec3 center_{0};
  /// The rectangle's extents along X and along Z, in metres.
  float width_ = 100;
  float depth_ = 100;
  /// In plants per hectare. Used only if `count_` is unset.
  float density_ = 100;
  std::optional<int> count_;
  float max_slope_ = 38;
  float patchiness_ = 0.3F;
  float patch_size_ = 60;
  float color_variation_ = 0.4F;
  std::vector<Clearing> clearings_;
};

}  // namespace ramify
