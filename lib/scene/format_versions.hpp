// What differs between the versions of the scene format. No code below `scene` asks for a version;
// it sees only the settings that result. The species of each version are in a folder of their own
// (see genomes/species.hpp).
#pragma once

#include <array>

#include "core/tone_curve.hpp"

namespace ramify {

/// The values that one version gives to keys which a scene leaves out.
struct VersionDefaults {
  /// The tone of a float image, such as an EXR file, without `image.tone`.
  Tone float_tone;
  /// True if `sky.brightness` defaults to `light.sky`, rather than to 1.
  bool sky_brightness_follows_light;
  /// The `erosion` of mountains and horizons, and the `wildness` of a scatter.
  float erosion;
  float wildness;
};

/// Indexed by the version minus 1.
inline constexpr std::array<VersionDefaults, 2> version_defaults{{
    {.float_tone = Tone::filmic,
     .sky_brightness_follows_light = false,
     .erosion = 0,
     .wildness = 0},
    {.float_tone = Tone::linear,
     .sky_brightness_follows_light = true,
     .erosion = 0.7F,
     .wildness = 0.5F},
}};

/// A scene or a genome without a `version` is of the first.
inline constexpr int first_version = 1;
inline constexpr int newest_version = static_cast<int>(version_defaults.size());

}  // namespace ramify
