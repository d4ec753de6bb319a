// The flags that override values of a scene (--size, --seed, --quality and --set), which `render`,
// `export` and `golden` all take. `check`, `inspect` and `breed` take only --set.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/overrides.hpp"

namespace ramify {

/// The values of those flags as typed. They are validated later, with the rest of the scene.
struct SceneEdits {
  std::optional<std::string> size;
  std::optional<std::string> seed;
  std::optional<std::string> quality;
  /// The value of each --set, as PATH=VALUE.
  std::vector<std::string> assignments;
};

/// Returns each flag with its value, such as "--seed 3", in the order in which they apply. --size,
/// --seed and --quality come after every --set, so they take precedence.
std::vector<std::string> flags_of(const SceneEdits& edits);

/// Returns the overrides to pass to load_shot or load_scene (scene/load.hpp).
inline std::vector<Override> overrides_of(const SceneEdits& edits) {
  return overrides_of_flags(flags_of(edits));
}

}  // namespace ramify
