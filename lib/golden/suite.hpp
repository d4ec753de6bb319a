// A folder of scenes, held against a folder of their images: NAME.json goes with NAME.png.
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

enum class Verdict {
  passed,
  differs,
  /// A scene has no image.
  missing,
  /// An image has no scene.
  orphaned,
  /// The image cannot be read.
  damaged,
  /// The scene cannot be rendered.
  broken,
  /// The image is a pointer that Git LFS has not replaced with its file.
  unfetched,
};

const char* word_for(Verdict verdict);

struct GoldenResult {
  std::string name;
  Verdict verdict = Verdict::passed;
  /// What was found, and for an image that differs, why that may be.
  std::string finding{};
  std::string cause{};
  std::optional<Image> expected{};
  std::optional<Image> actual{};
  /// Of `actual`.
  Provenance provenance{};

  /// There was nothing sound to compare.
  [[nodiscard]] bool is_error() const {
    return verdict == Verdict::damaged || verdict == Verdict::broken ||
           verdict == Verdict::unfetched;
  }
};

class GoldenSuite {
 public:
  /// The two folders may be one. `flags` change every scene; see overrides_of_flags. Throws
  /// InputError if there are no scenes, or for a bad manifest.
  GoldenSuite(std::filesystem::path scenes, std::filesystem::path images,
              std::vector<std::string> flags, const Tolerance& tolerance);

  /// About each JSON file that was passed over, and is no valid genome.
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }

  /// Of every scene and every image, in order: its path in its folder, without the extension.
  [[nodiscard]] std::set<std::string> names() const;
  [[nodiscard]] std::filesystem::path image_of(const std::string& name) const;
  /// Every file that the suite reads.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

  [[nodiscard]] GoldenResult run(const std::string& name) const;

  /// Makes the image and the manifest agree with a trial, and writes neither unless it must.
  /// Returns false, having done nothing, for a broken scene, an unfetched image, and an orphan that
  /// the manifest does not know, which may be anyone's file.
  bool accept(const GoldenResult& result);

 private:
  [[nodiscard]] std::filesystem::path scene_of(const std::string& name) const;
  /// Whether a JSON file is something else than a scene; it may add a warning.
  bool passes_over(const std::string& name);
  void judge(GoldenResult& result) const;
  [[nodiscard]] std::string cause_of_difference(const GoldenResult& result) const;

  std::filesystem::path scene_folder_;
  std::filesystem::path image_folder_;
  std::vector<std::string> flags_;
  std::vector<Override> overrides_;
  Tolerance tolerance_;
  std::set<std::string> scenes_;
  std::set<std::string> images_;
  Manifest manifest_;
  std::vector<Warning> warnings_;
};

}  // namespace ramify
