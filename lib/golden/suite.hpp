// Golden-image regression testing, as run by `ramify golden`. Each scene NAME.json in a folder is
// rendered and compared with the reference ("golden") image NAME.png.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "golden/manifest.hpp"
#include "image/compare.hpp"
#include "scene/overrides.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// The outcome of checking one NAME: a scene and its golden image, either of which may be absent.
enum class Verdict {
  /// The render matches the golden image within the tolerance.
  passed,
  /// The render does not match the golden image.
  differs,
  /// The scene has no golden image.
  missing,
  /// The golden image has no scene.
  orphaned,
  /// The golden image cannot be read.
  damaged,
  /// The scene cannot be rendered.
  broken,
  /// The golden image is a pointer that Git LFS has not replaced with the real file.
  unfetched,
};

/// Returns the word that reports show for a verdict, such as "ok" or "differs".
const char* verdict_name(Verdict verdict);

/// The result of checking one NAME.
struct GoldenResult {
  std::string name;
  Verdict verdict = Verdict::passed;
  /// A message on what was found: the comparison's summary, or why there could be no comparison.
  std::string finding{};
  /// For Verdict::differs, a sentence on the likely cause; otherwise empty.
  std::string cause{};
  /// The golden image, if it was read.
  std::optional<Image> expected{};
  /// The render, if the scene could be rendered.
  std::optional<Image> actual{};
  /// What `actual` was rendered from.
  Provenance provenance{};

  /// True if an invalid scene or image file prevented the comparison.
  [[nodiscard]] bool is_error() const {
    return verdict == Verdict::damaged || verdict == Verdict::broken ||
           verdict == Verdict::unfetched;
  }
};

/// The scenes and golden images found in two folders and their subfolders. A "name" is a file's
/// path within its folder, without the extension.
class GoldenSuite {
 public:
  /// The two folders may be the same. `flags` are command-line flags that change every scene; see
  /// overrides_of_flags in scene/overrides.hpp. Throws InputError if there are no scenes, or if the
  /// manifest (the record of what each golden image was rendered from; see manifest.hpp) is
  /// invalid.
  GoldenSuite(std::filesystem::path scenes, std::filesystem::path images,
              std::vector<std::string> flags, const Tolerance& tolerance);

  /// Returns a warning for each JSON file that was skipped as neither a scene nor a valid genome (a
  /// file of one tree's parameters).
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }

  /// Returns the names of all scenes and all golden images.
  [[nodiscard]] std::set<std::string> names() const;
  /// Returns the path of a name's golden image, whether or not it exists.
  [[nodiscard]] std::filesystem::path image_of(const std::string& name) const;
  /// Returns the path of every file that the suite may read.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

  /// Renders the named scene and compares it with its golden image. Writes nothing.
  [[nodiscard]] GoldenResult run(const std::string& name) const;

  /// Updates the golden image and the manifest to agree with `result`, writing only what must
  /// change. An orphaned image is deleted. Returns false, having done nothing, for a broken scene,
  /// an unfetched image, or an orphan that is not in the manifest and so may be an unrelated file.
  bool accept(const GoldenResult& result);

 private:
  [[nodiscard]] std::filesystem::path scene_of(const std::string& name) const;
  /// True if the JSON file is not a scene. Adds a warning if it is not a valid genome either.
  bool should_skip(const std::string& name);
  /// Reads the golden image, compares `result.actual` with it, and fills in the rest of `result`.
  void compare_with_golden(GoldenResult& result) const;
  [[nodiscard]] std::string cause_of_difference(const GoldenResult& result) const;

  std::filesystem::path scene_folder_;
  std::filesystem::path image_folder_;
  std::vector<std::string> flags_;
  /// The changes that `flags_` make to each scene.
  std::vector<Override> overrides_;
  Tolerance tolerance_;
  /// The names of the scenes, and of the golden images, found in the folders.
  std::set<std::string> scenes_;
  std::set<std::string> images_;
  Manifest manifest_;
  std::vector<Warning> warnings_;
};

}  // namespace ramify
