// The scene's "ground", "horizons" and "water" settings. Land (land.hpp) turns them into a height
// field, and lib/landscape and lib/shading use them for grass and surface colours.
//
// The help strings in each `declare` function (land_settings.cpp) describe the fields. Lengths are
// in metres. A field called `enabled` records whether the scene switched the group on or off, and
// is empty if the scene did not mention it. A Gene is a mean and a standard deviation
// (core/parameters.hpp).
#pragma once

#include <optional>
#include <vector>

#include "core/parameters.hpp"
#include "models/common/season.hpp"
#include "models/environment/areas.hpp"

namespace ramify {

/// Soft rolling hills, made of a sum of sinusoids.
struct Hills {
  float height = 2.5F;
  /// The typical distance from one hilltop to the next.
  float size = 260;

  void declare(Parameters& parameters);
};

/// Mountains around the origin, made by two-dimensional midpoint displacement.
struct Mountains {
  /// The approximate height of the peaks. At 0 there are no mountains.
  float height = 0;
  /// The typical distance from one peak to the next.
  float size = 4000;
  /// See MidpointRule::roughness in midpoint_displacement.hpp: higher values are more jagged.
  float roughness = 0.5F;
  /// Blends from rounded shapes (0) to sharp crests (1). Its JSON key is "ridges".
  float sharpness = 0.7F;
  /// The distance from the origin at which the mountains start to rise.
  float distance = 1000;
  /// How deeply gullies cut them, from 0 to 1. The scene sets it by its version if it is omitted.
  std::optional<float> erosion;

  void declare(Parameters& parameters);
};

/// One round hill, or a hollow if its height is negative. Only the x and z of `center` are used.
struct Mound {
  Vec3 center{0};
  float radius = 20;
  float height = 2;

  void declare(Parameters& parameters);
};

/// The tufts of grass and the flowers on the ground, and the petals and leaves that fall on it.
struct Grass {
  std::optional<bool> enabled;
  std::optional<Gene> height;
  float density = 1;
  /// The abundance of flowers, from 0 to 1.
  float flowers = 0.3F;
  Color flower_color = srgb(0xfffdf2);
  Color second_flower_color = srgb(0xf7cf2e);
  /// How thickly fallen petals and leaves lie under a plant, from 0 to 1.
  float fallen = 0.5F;

  void declare(Parameters& parameters);
};

/// The shape and the surface of the ground. Unset colours and dryness follow the season.
struct Ground {
  std::optional<bool> enabled;
  std::optional<Seed> seed;
  /// The standard deviation of the height of small undulations.
  float relief = 0.25F;
  Hills hills;
  Mountains mountains;
  std::vector<Mound> mounds;
  Cover cover = Cover::meadow;
  std::vector<Area> areas;
  std::optional<Color> color;
  std::optional<Color> dry_color;
  std::optional<float> dryness;
  Color rock_color = srgb(0x6f6c66);
  /// The slope in degrees above which the ground is bare rock.
  float rock_slope = 50;
  /// The height above which the ground is bare rock, if any.
  std::optional<float> tree_line;
  /// The height above which snow lies, if any.
  std::optional<float> snow_line;
  /// How much snow lies on plants above the snow line, from 0 to 1.
  float snow_load = 0.5F;
  /// How much of the distant ground is wooded, from 0 to 1.
  float woods = 0.6F;
  Grass grass;
  /// True if only the shadows on the ground are drawn, for compositing.
  bool shadow_catcher = false;

  void declare(Parameters& parameters);
};

/// Concentric ridges around the origin, each with a crest line made by midpoint displacement.
struct Horizons {
  std::optional<bool> enabled;
  std::optional<Seed> seed;
  /// The number of ridges.
  int layers = 4;
  /// The distance from the origin to the nearest ridge.
  float distance = 700;
  /// The angular height of the farthest ridge as seen from the origin. Its JSON key is "height".
  float height_degrees = 4.5F;
  float roughness = 0.5F;
  /// The fraction of the farthest ridge's colour that is lost to extra haze.
  float haze = 0.35F;
  /// As for Mountains.
  std::optional<float> erosion;

  void declare(Parameters& parameters);

  /// Each layer is this many times as far away as the one before it.
  static constexpr float spacing = 2.1F;
  /// Returns the distance from the origin to the crest of a layer, where layer 0 is the nearest.
  [[nodiscard]] float distance_of(int layer) const;
};

/// A level, reflective water surface that covers all ground lower than `level`.
struct Water {
  std::optional<bool> enabled;
  float level = -0.5F;
  Color color = srgb(0x15211d);
  float ripple = 0.3F;
  /// The depth at which the bed can just be made out.
  float clarity = 1.5F;

  void declare(Parameters& parameters);
};

/// The appearance of the ground, after the season's defaults have been applied to its settings.
struct GroundCover {
  /// The colours of green grass and of dry grass.
  Color grass{};
  Color dry{};
  /// How much of the grass is dry, from 0 to 1.
  float dryness = 0;
  /// The abundance of flowers in this season, from 0 to 1.
  float flowers = 0;
  /// The height of a tuft. Its mean is 0 if no grass is drawn.
  Gene grass_height{};
  /// The mean depth of settled snow.
  float snow_depth = 0;

  /// Returns the usual mean colour of a cover.
  [[nodiscard]] Color color_of(Cover cover) const;
};

/// Resolves the ground's settings for a season. `subject_height` is the height of the tallest
/// plant: unless the scene sets a height for the grass, it is kept too short to hide a small plant.
GroundCover ground_cover(const Ground& ground, Season season, float subject_height);

}  // namespace ramify
