// The genes for what twigs bear, and what each season makes of them.
#pragma once

#include <optional>
#include <vector>

#include "models/common/season.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

struct Leaves {
  std::optional<bool> enabled;
  Organ organ{.size = {0.1F, 0.015F},
              .color = srgb(0x4f7a2a),
              .second_color = srgb(0x6f9232),
              .twig_length = 2.2F,
              .spacing = 0.04F,
              .droop = 0.2F,
              .facing = 0.6F,
              .fold = 15,
              .translucency = 0.45F,
              .gloss = 0.3F};
  Color autumn_color = srgb(0xd9982b);
  Color second_autumn_color = srgb(0xb5541c);
  bool evergreen = false;
  float in_bloom = 0.7F;

  void declare(Parameters& parameters);
};

struct Blossoms {
  std::optional<bool> enabled;
  Organ organ{.part = Part::blossom,
              .shape = OrganShape::blossom,
              .size = {0.04F, 0.005F},
              .width = 1,
              .color = srgb(0xfdeaee),
              .second_color = srgb(0xf7c3d3),
              .accent = srgb(0xd8577f),
              .twig_length = 2.5F,
              .spacing = 0.06F,
              .cluster = 5,
              .stalk = 0.04F,
              .translucency = 0.5F};

  void declare(Parameters& parameters);
};

struct Berries {
  std::optional<bool> enabled;
  Organ organ{.part = Part::berry,
              .shape = OrganShape::ball,
              .size = {0.022F, 0.002F},
              .width = 1,
              .color = srgb(0xb3122e),
              .second_color = srgb(0xd83a3a),
              .twig_length = 1.2F,
              .spacing = 0.4F,
              .stalk = 0.03F,
              .gloss = 0.9F};

  void declare(Parameters& parameters);
};

struct Foliage {
  enum class Show { season, none, leaves, blossoms, berries, paint };

  Show show = Show::season;
  Leaves leaves;
  Blossoms blossoms;
  Berries berries;
  Paint paint;

  void declare(Parameters& parameters);

  /// Without a season, every part that is enabled, full grown.
  [[nodiscard]] std::vector<Organ> organs(Season season) const;
};

}  // namespace ramify
