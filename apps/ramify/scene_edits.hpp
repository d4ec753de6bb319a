// The flags that change a scene, which several commands take.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/overrides.hpp"

namespace ramify {

/// They are kept as typed, to be checked with the rest of the scene.
struct SceneEdits {
  std::optional<std::string> size;
  std::optional<std::string> seed;
  std::optional<std::string> quality;
  /// Each is PATH=VALUE.
  std::vector<std::string> assignments;
};

/// Each with its value, in the order that they apply: those for one value come after every --set,
/// so they win.
std::vector<std::string> flags_of(const SceneEdits& edits);

inline std::vector<Override> overrides_of(const SceneEdits& edits) {
  return overrides_of_flags(flags_of(edits));
}

}  // namespace ramify
