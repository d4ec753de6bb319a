// The entry points for reading a scene: from a file or from text to a Shot (the whole file with its
// animation), or straight to the Scene of a single frame. Commands and the library's API start
// here.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scene/animation/shot.hpp"
#include "scene/overrides.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// Reads a scene file, or standard input if `path` is "-". `overrides` are edits to its JSON, such
/// as those of --set. If the scene is invalid, either this function or the shot's first scene_at
/// call throws one InputError that lists every error.
std::shared_ptr<const Shot> load_shot(const std::filesystem::path& path,
                                      const std::vector<Override>& overrides = {});

/// Like load_shot, for text in memory. Messages call the text `source_name`, and relative paths in
/// the scene start from the folder in that name.
std::shared_ptr<const Shot> parse_shot(std::string_view text,
                                       const std::string& source_name = "scene.json",
                                       const std::vector<Override>& overrides = {});

/// Returns the overrides as parse_shot applies them: each value that is an error as it stands, and
/// is a Python literal, becomes the same value in JSON. So True is true for a flag, but stays a
/// string for a name.
std::vector<Override> with_python_translated(std::string_view text, const std::string& source_name,
                                             std::vector<Override> overrides);

/// Like load_shot, but returns only the still frame: the one that "animation.still" selects.
Scene load_scene(const std::filesystem::path& path, const std::vector<Override>& overrides = {});
/// Like parse_shot, but returns only the still frame.
Scene parse_scene(std::string_view text, const std::string& source_name = "scene.json",
                  const std::vector<Override>& overrides = {});

/// Returns the description of every JSON key that a scene may have. It is built on first use.
const ParameterSpec& scene_spec();

}  // namespace ramify
