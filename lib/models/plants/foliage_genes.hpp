// The "foliage" settings of a plant, and the organs (leaves, blossoms and berries) that they give
// in each season. A Genome (a tree's parameters) and a PlantAppearance (its counterpart for other
// plants) each hold a Foliage. The help strings in foliage_genes.cpp describe the individual
// settings, and organ.hpp the fields of an Organ.
#pragma once

#include <optional>
#include <vector>

#include "models/common/season.hpp"
#include "models/plants/plant.hpp"

namespace ramify {

/// The settings of a plant's leaves.
struct Leaves {
  /// Unset if the scene does not mention leaves, so that a model can apply its own default.
  std::optional<bool> enabled;
  /// The leaf as it is in summer.
  Organ organ{.size = {0.1F, 0.015F},
              .color = srgb(0x4b6f2e),
              .second_color = srgb(0x607c35),
              .twig_length = 2.2F,
              .spacing = 0.04F,
              .droop = 0.2F,
              .facing = 0.6F,
              .fold = 15,
              .curl = 0.4F,
              .blemishes = 0.25F,
              .translucency = 0.45F,
              .gloss = 0.3F};
  /// These two replace the organ's two colours in autumn.
  Color autumn_color = srgb(0x996e31);
  Color second_autumn_color = srgb(0x8a4526);
  /// The fraction of the leaves that are still green in autumn.
  float autumn_green = 0.15F;
  /// True if the leaves are the same in every season.
  bool evergreen = false;
  /// The fraction of their full size that the leaves have in the season of bloom.
  float size_in_bloom = 0.7F;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

/// The settings of a plant's blossoms.
struct Blossoms {
  /// Unset if the scene does not mention blossoms.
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
              .buds = 0.12F,
              .translucency = 0.5F};

  void declare(Parameters& parameters);
};

/// The settings of a plant's fruit.
struct Berries {
  /// Unset if the scene does not mention berries.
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

/// The settings of everything that a plant's twigs can bear.
struct Foliage {
  /// What is drawn: the enabled parts that are in season, nothing, or one part whatever the season.
  enum class Show { season, none, leaves, blossoms, berries, paint };

  Show show = Show::season;
  Leaves leaves;
  Blossoms blossoms;
  Berries berries;
  Paint paint;

  void declare(Parameters& parameters);

  /// Returns the organs to draw in `season`. With Season::unspecified, every enabled part is in
  /// season and full grown. Paint (recoloured twigs that imitate blossoms) is not an organ, so the
  /// caller handles it.
  [[nodiscard]] std::vector<Organ> organs(Season season) const;
};

}  // namespace ramify
