// The part of a scene that makes it a shot: its clock, and the tracks that key its values.
#pragma once

#include <string>
#include <vector>

#include "core/spline.hpp"
#include "models/common/clock.hpp"

namespace ramify {

/// Its keys' values stay in the document, since only the path says what they are.
struct Track {
  struct Key {
    std::optional<int> frame;

    void declare(Parameters& parameters);
  };

  std::string path;
  Curve curve = Curve::cubic;
  std::vector<Key> keys;

  void declare(Parameters& parameters);

  [[nodiscard]] int frame_of(std::size_t key) const { return keys[key].frame.value_or(0); }
};

struct Animation {
  /// Its frame is the one shown when no other is asked for.
  Clock clock;
  /// A range; empty if the scene gives none.
  std::string frames;
  std::vector<Track> tracks;

  void declare(Parameters& parameters);
};

}  // namespace ramify
