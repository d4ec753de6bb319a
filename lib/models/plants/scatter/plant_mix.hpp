// The "plants" of a scatter or a row: the kinds that it places, and how one is chosen for each
// place.
#pragma once

#include "models/plants/plant_model.hpp"

namespace ramify {

/// The most plants that one object may place.
inline constexpr int max_mixed_plants = 2'000'000;

/// The part that a tree plays in a wild stand.
enum class LifeStage { mature, young, sapling, dead, fallen };

/// The help strings in plant_mix.cpp describe the parameters.
class PlantMix {
 public:
  /// `scale_sd` is the default standard deviation of the plants' scales.
  explicit PlantMix(float scale_sd) : scale_sd_(scale_sd) {}

  /// Declares the key "plants", with the given help.
  void declare_plants(Parameters& parameters, std::string_view help);
  void declare_color_variation(Parameters& parameters);
  [[nodiscard]] std::vector<ModelWarning> warnings() const;

  /// The mix's plants, once they are in a world.
  class Planter {
   public:
    /// Adds each kind of plant to `world`. If `has_stages`, forest trees get one for each
    /// LifeStage.
    Planter(const PlantMix& mix, const ModelContext& context, bool has_stages, World& world);

    /// Returns the index of the kind that `choice`, from 0 to 1, selects by weight among those that
    /// grow at the ground height `height`. Returns nothing if none grows there.
    [[nodiscard]] std::optional<int> choose_kind(float height, float choice) const;
    [[nodiscard]] bool is_rock(int kind) const {
      return world_.plants[made_[kind].first].rock.has_value();
    }
    /// Adds an individual at a world (x, z). Throws InputError if the world has too many trunks.
    void plant(int kind, Vec2 position, RandomKey key, LifeStage stage = LifeStage::mature);
    /// Stands all the individuals on the land. Call it after the last of them.
    void finish();

   private:
    /// A kind's indices in World::plants: its variants, and then any further stages of its life.
    struct Made {
      int first;
      int variants;
      bool has_stages;
    };

    const PlantMix& mix_;
    const ModelContext& context_;
    World& world_;
    std::size_t first_instance_;
    std::vector<Made> made_;
  };

 private:
  struct Kind {
    std::unique_ptr<PlantModel> model;
    /// The mean and the standard deviation of the individuals' scales.
    Gene scale;
    /// How common this kind is, relative to the weights of the others.
    float weight = 1;
    /// The range of ground heights on which it grows. An unset end has no limit.
    std::optional<float> min_height{};
    std::optional<float> max_height{};

    void declare(Parameters& parameters);
  };

  float scale_sd_;
  std::vector<Kind> kinds_;
  float color_variation_ = 0.4F;
};

}  // namespace ramify
