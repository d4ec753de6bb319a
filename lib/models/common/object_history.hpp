// What an object was at other frames of its shot. Particles need it: each lives by the settings,
// and in the wind, that it was born with.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "models/environment/wind.hpp"

namespace ramify {

class Model;

struct ObjectState {
  /// Null if there was no such object.
  std::shared_ptr<const Model> model;
  Wind wind;
};

struct ObjectHistory {
  std::function<ObjectState(int frame)> at{};
  /// The same an instant before a frame, if a value jumps at that frame; otherwise nothing.
  std::function<std::optional<ObjectState>(int frame)> just_before{};
  /// If not, `at` gives the same for every frame.
  bool is_keyed = false;
  /// Of the object's own tracks.
  std::vector<int> key_frames{};
};

}  // namespace ramify
