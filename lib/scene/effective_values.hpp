// The value that each parameter of a scene has, whether it is written, inherited from a species or
// a default. The editor shows these in its controls.
#pragma once

#include "scene/json/document.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// In effective_values, the key under which a group that can be switched off says whether it is on.
inline constexpr std::string_view switch_key = "on";

/// Returns a JSON document of the scene's shape, in which every group is an object that has all its
/// keys. A parameter that is unset is null. Each item of a typed list has its "type".
JsonValue effective_values(const Scene& scene);

/// Returns the same for the "animation" section, which is no part of a Scene. `document` is the
/// JSON of a valid scene file.
JsonValue effective_animation(const JsonValue& document);

}  // namespace ramify
