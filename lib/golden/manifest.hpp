// The manifest is a JSON file, kept beside the golden (reference) images, that records what each
// was rendered from. When a comparison fails, GoldenSuite uses it to explain what has changed.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ramify {

/// What one image was rendered from, and a hash of the result.
struct Provenance {
  /// The source_revision() (core/version.hpp) of the ramify that rendered the image.
  std::string revision;
  /// "DIGEST/SEED/FRAME", from scene_record() below.
  std::string scene;
  /// A hash of the pixels, from pixel_digest() in image/image.hpp.
  std::string pixels;
  /// The command-line flags that changed the scene, such as "--size 320x300".
  std::vector<std::string> flags{};

  bool operator==(const Provenance&) const = default;
};

/// Returns "DIGEST/SEED/FRAME", which identifies a scene. DIGEST is Scene::text_digest(), a hash of
/// the JSON in the scene's files.
std::string scene_record(const Scene& scene);

/// Keyed by the scene's name: its path in the suite's folder, without the extension.
using Manifest = std::map<std::string, Provenance>;

/// The manifest's file name in the folder of golden images.
inline constexpr const char* manifest_name = "ramify-golden.json";

/// Returns the folder's manifest, which is empty if there is no such file. Throws InputError if the
/// file is damaged or in the format of a later release.
Manifest read_manifest(const std::filesystem::path& folder);
void write_manifest(const std::filesystem::path& folder, const Manifest& manifest);

/// Returns a sentence that explains why a render may differ from its golden image.
///
/// `recorded` is the image's manifest entry, or nullptr if it has none, and `current` describes the
/// render. `golden_pixels` is the pixel digest of the golden image on disk.
/// `record_under_old_flags` is the scene_record() of the current scene file loaded with the
/// recorded flags, or empty if it does not load with them.
std::string what_changed(const Provenance* recorded, const Provenance& current,
                         const std::string& golden_pixels,
                         const std::string& record_under_old_flags);

}  // namespace ramify
