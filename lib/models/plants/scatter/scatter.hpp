// The scene object of type "scatter": many individual plants, of one or more kinds, spread over a
// rectangle or a polygon of ground. Their positions depend only on its parameters, the seed and the
// shape of the ground (Land), never on the camera.
#pragma once

#include "models/common/outline.hpp"
#include "models/plants/scatter/plant_mix.hpp"

namespace ramify {

/// The help strings in scatter.cpp describe the parameters.
class Scatter final : public Model {
 public:
  void declare(Parameters& parameters) override;
  /// Adds each kind of plant and its individuals to `world`. Throws InputError if there would be
  /// more trunks in the world than twice max_mixed_plants, or too little suitable ground
  /// for the count.
  void grow(const ModelContext& context, World& world) const override;
  [[nodiscard]] std::vector<ModelWarning> warnings() const override { return mix_.warnings(); }
  [[nodiscard]] std::string advice_if_empty() const override {
    return "raise its count or density, or give it dry ground within max_slope and its plants' "
           "heights";
  }

 private:
  struct Rectangle {
    Vec2 center;
    Vec2 size;

    /// Returns the world (X, Z) of point `index` in a sequence that covers the rectangle evenly.
    [[nodiscard]] Vec2 candidate(int index, RandomKey key) const;
  };

  /// A circle of ground that is kept free of plants. The Y of its centre is not used.
  struct Clearing {
    Vec3 center{0};
    float radius = 10;

    void declare(Parameters& parameters);
  };

  class SiteFinder;

  /// Returns the rectangle that the scene gives, or the one around its polygon.
  [[nodiscard]] Rectangle rectangle() const;
  /// True if the ground is dry, not too steep, and on no path or clearing. A
  /// rock may also stand in shallow water, or on a path of stones.
  [[nodiscard]] bool is_open_ground(const Land& land, const Land::Probe& ground,
                                    bool for_rock) const;

  PlantMix mix_{0.15F};
  Vec3 center_{0};
  /// The rectangle's extents along X and along Z, in metres.
  float width_ = 100;
  float depth_ = 100;
  GroundPoints polygon_;
  /// In plants per hectare. Used only if `count_` is unset.
  float density_ = 100;
  std::optional<int> count_;
  float max_slope_ = 38;
  float patchiness_ = 0.3F;
  float patch_size_ = 60;
  std::optional<float> wildness_;
  std::vector<Clearing> clearings_;
};

}  // namespace ramify
