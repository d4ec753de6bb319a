// The "animation" section of a scene: its timing, and the tracks that give keyframes to its values.
// Shot (shot.hpp) reads it. Fields that a scene file sets are documented by their help in
// animation.cpp.
#pragma once

#include <string>
#include <vector>

#include "core/spline.hpp"
#include "models/common/clock.hpp"

namespace ramify {

/// The keyframes of one animated value. Only their frames are stored here: the type of their values
/// depends on `path`, so Keyframes (keyframes.hpp) reads those from the scene's JSON.
struct Track {
  struct Keyframe {
    /// Unset only if the scene omits it, which is an error.
    std::optional<int> frame;

    /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
    void declare(Parameters& parameters);
  };

  /// The dotted path of the animated value, such as "light.elevation".
  std::string path;
  /// How values are interpolated between keyframes.
  Curve curve = Curve::cubic;
  /// The keyframes, which a scene file lists under "keys".
  std::vector<Keyframe> keys;

  void declare(Parameters& parameters);

  /// Returns the frame of keys[key].
  [[nodiscard]] int frame_of(std::size_t key) const { return keys[key].frame.value_or(0); }
};

struct Animation {
  /// The timing. `clock.frame` is the still frame, which is rendered if no other is asked for.
  Clock clock;
  /// The frames of the whole animation, such as "1-48" (see number_range.hpp); empty if unset.
  std::string frames;
  std::vector<Track> tracks;

  void declare(Parameters& parameters);
};

}  // namespace ramify
