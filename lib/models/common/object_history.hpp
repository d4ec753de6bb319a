// Access to one scene object's settings at other frames of the animation. Particle systems need it,
// because each particle keeps the settings and the wind from the moment of its birth. It is made in
// scene/build_world.cpp, and reaches a model through its ModelContext.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "models/environment/wind.hpp"

namespace ramify {

class Model;

/// An object's parameters, and the scene's wind, at one instant.
struct ObjectState {
  /// The object's model with its parameters at that instant, or nullptr if the object did not
  /// exist.
  std::shared_ptr<const Model> model;
  Wind wind;
};

/// An object's state as a function of the frame number.
struct ObjectHistory {
  /// Returns the state at a frame.
  std::function<ObjectState(int frame)> at{};
  /// Returns the state an instant before a frame if a keyframe with step interpolation makes a
  /// value jump at that frame, and otherwise nothing.
  std::function<std::optional<ObjectState>(int frame)> just_before{};
  /// True if the object or the wind has keyframes. If false, `at` is the same for every frame.
  bool has_keyframes = false;
  /// The frames at which the object's own parameters have keyframes; the wind's are not included.
  std::vector<int> key_frames{};
};

}  // namespace ramify
