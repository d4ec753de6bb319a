// The scene object of type "scatter": many plants, of one or more types, spread over a rectangle of
// ground. Their positions depend only on its parameters, the seed and the land, never on the
// camera.
#pragma once

#include "models/plants/plant_model.hpp"

namespace ramify {

/// The help strings in scatter.cpp describe the parameters.
class Scatter final : public Model {
 public:
  void declare(Parameters& parameters) override;
  /// Adds the plants and their instances to `world`. Throws InputError if there are too many
  /// trunks, or too little suitable ground for the count.
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] std::vector<ModelWarning> warnings() const override;
  [[nodiscard]] std::string advice_if_empty() const override {
    return "raise its count or density, or give it dry ground within max_slope and its plants' "
           "heights";
  }

 private:
  /// One type of plant in the mix.
  struct Member {
    std::unique_ptr<PlantModel> model;
    /// The member's weight, relative to those of the other members.
    float weight = 1;
    Gene scale{1, 0.15F};
    /// The range of ground heights on which it grows. An unset end has no limit.
    std::optional<float> min_height{};
    std::optional<float> max_height{};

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
  /// Returns the index of the member that `choice`, from 0 to 1, selects by weight among those that
  /// grow at the ground height `height`. Returns nothing if none grows there.
  [[nodiscard]] std::optional<int> choose_member(float height, float choice) const;

  std::vector<Member> members_;
  Vec3 center_{0};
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
