// What each golden image was made from, so that a failure can say what has changed since.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

struct Provenance {
  /// ramify's.
  std::string revision;
  /// The scene's digest, its seed and its frame.
  std::string scene;
  /// The image's pixel digest.
  std::string pixels;
  /// Those that changed the scene, such as "--size 320x300".
  std::vector<std::string> flags{};

  bool operator==(const Provenance&) const = default;
};

/// A Provenance's `scene`.
std::string scene_record(const Scene& scene);

/// By the scene's name.
using Manifest = std::map<std::string, Provenance>;

inline constexpr const char* manifest_name = "ramify-golden.json";

/// Empty if the folder has none. Throws InputError if it is damaged or of a later format.
Manifest read_manifest(const std::filesystem::path& folder);
void write_manifest(const std::filesystem::path& folder, const Manifest& manifest);

/// A sentence on why `now` may differ from a golden image that has these pixels. `then` is null if
/// the manifest does not know the image. `scene_under_old_flags` is the record of today's scene
/// file under the flags of `then`.
std::string what_changed(const Provenance* then, const Provenance& now,
                         const std::string& golden_pixels,
                         const std::string& scene_under_old_flags);

}  // namespace ramify
