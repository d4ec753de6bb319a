// The parameters of the ground, of what covers it, and of the horizons and water around it.
#pragma once

#include <optional>
#include <vector>

#include "core/parameters.hpp"
#include "models/common/season.hpp"

namespace ramify {

/// Soft hills: a sum of sinusoids.
struct Hills {
  float height = 2.5F;
  float size = 260;

  void declare(Parameters& parameters);
};

/// A height field by two-dimensional midpoint displacement.
struct Mountains {
  float height = 0;
  float size = 4000;
  float roughness = 0.5F;
  float ridges = 0.7F;
  float distance = 1000;

  void declare(Parameters& parameters);
};

/// One hill or hollow, placed by hand.
struct Mound {
  Vec3 center{0};
  float radius = 20;
  float height = 2;

  void declare(Parameters& parameters);
};

struct Grass {
  std::optional<bool> enabled;
  std::optional<Gene> height;
  float density = 1;
  float flowers = 0.3F;
  Color flower_color = srgb(0xfffdf2);
  Color second_flower_color = srgb(0xf7cf2e);
  float fallen = 0.5F;

  void declare(Parameters& parameters);
};

struct Ground {
  std::optional<bool> enabled;
  std::optional<int> seed;
  float relief = 0.25F;
  Hills hills;
  Mountains mountains;
  std::vector<Mound> mounds;
  std::optional<Color> color;
  std::optional<Color> dry_color;
  std::optional<float> dryness;
  Color rock_color = srgb(0x6f6c66);
  float rock_slope = 50;
  std::optional<float> tree_line;
  std::optional<float> snow_line;
  float snow_load = 0.5F;
  float woods = 0.6F;
  Grass grass;
  bool shadow_catcher = false;

  void declare(Parameters& parameters);
};

/// Rings of ridges around the origin, each with a crest by midpoint displacement.
struct Horizons {
  std::optional<bool> enabled;
  std::optional<int> seed;
  int layers = 4;
  float distance = 700;
  float height = 4.5F;
  float roughness = 0.5F;
  float haze = 0.35F;

  void declare(Parameters& parameters);

  /// Each layer is this many times as far away as the one before it.
  static constexpr float spacing = 2.1F;
  [[nodiscard]] float distance_of(int layer) const;
};

struct Water {
  std::optional<bool> enabled;
  float level = -0.5F;
  Color color = srgb(0x22382f);
  float ripple = 0.3F;

  void declare(Parameters& parameters);
};

/// What covers the ground in one season.
struct GroundCover {
  Color grass{};
  Color dry{};
  Color woods{};
  float dryness = 0;
  float flowers = 0;
  /// Its mean is 0 if no grass is drawn.
  Gene grass_height{};
};

/// Unless the scene says otherwise, grass is kept short enough not to bury a small subject.
GroundCover ground_cover(const Ground& ground, Season season, float subject_height);

}  // namespace ramify
