// Many plants over an area of ground. Where each stands depends on the scene's seed and land alone.
#pragma once

#include "models/plants/plant_model.hpp"

namespace ramify {

class Scatter final : public Model {
 public:
  void declare(Parameters& parameters) override;
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] std::vector<ModelWarning> warnings() const override;
  [[nodiscard]] std::string advice_if_empty() const override {
    return "raise its count or density, or give it dry ground within max_slope and its plants' "
           "heights";
  }

 private:
  /// One kind of plant in the mix.
  struct Member {
    std::unique_ptr<PlantModel> model;
    float share = 1;
    Gene scale{1, 0.15F};
    std::optional<float> min_height{};
    std::optional<float> max_height{};

    void declare(Parameters& parameters);
  };

  struct Clearing {
    Vec3 center{0};
    float radius = 10;

    void declare(Parameters& parameters);
  };

  [[nodiscard]] Vec2 candidate(int index, RandomKey key) const;
  [[nodiscard]] bool is_open_ground(const Land& land, Vec2 place) const;
  /// An index into members_, or nothing if none of them grows at that height.
  [[nodiscard]] std::optional<int> choose_member(float height, float choice) const;

  std::vector<Member> members_;
  Vec3 center_{0};
  float width_ = 100;
  float depth_ = 100;
  float density_ = 100;
  std::optional<int> count_;
  float max_slope_ = 38;
  float patchiness_ = 0.3F;
  float patch_size_ = 60;
  float color_variation_ = 0.4F;
  std::vector<Clearing> clearings_;
};

}  // namespace ramify
