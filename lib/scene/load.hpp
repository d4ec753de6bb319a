// From a scene's text to a checked Scene in which everything has a value.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scene/animation/shot.hpp"
#include "scene/overrides.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// Reads a scene file, or standard input for "-". This, or else the first Scene taken from the
/// shot, throws one InputError that lists every fault.
std::shared_ptr<const Shot> load_shot(const std::filesystem::path& path,
                                      const std::vector<Override>& overrides = {});

/// The same for text in memory. Messages call it `source_name`, and paths in the scene are taken
/// from the folder in that name.
std::shared_ptr<const Shot> parse_shot(std::string_view text,
                                       const std::string& source_name = "scene.json",
                                       const std::vector<Override>& overrides = {});

// The stills of those two.
Scene load_scene(const std::filesystem::path& path, const std::vector<Override>& overrides = {});
Scene parse_scene(std::string_view text, const std::string& source_name = "scene.json",
                  const std::vector<Override>& overrides = {});

/// Everything that a scene may say.
const ParameterSpec& scene_spec();

}  // namespace ramify
