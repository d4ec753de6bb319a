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
};

const char* word_for(Verdict verdict);

struct Trial {
  std::string name;
  Verdict verdict = Verdict::passed;
  /// What was found, and for an image that differs, why that may be.
  std::string finding{};
  std::string cause{};
  std::optional<Image> expected{};
  std::optional<Image> actual{};

  /// There was nothing sound to compare.
  [[nodiscard]] bool is_error() const {
    return verdict == Verdict::damaged || verdict == Verdict::broken;
  }
};

class GoldenSuite {
 public:
  /// The two folders may be one. Throws InputError if there are no scenes, or for a bad manifest.
  GoldenSuite(std::filesystem::path scenes, std::filesystem::path images,
              std::vector<Override> overrides, const Tolerance& tolerance);

  /// Of every scene and every image, in order: its path in its folder, without the extension.
  [[nodiscard]] std::set<std::string> names() const;
  [[nodiscard]] std::filesystem::path image_of(const std::string& name) const;
  /// Every file that the suite reads.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

  [[nodiscard]] Trial run(const std::string& name) const;

  /// Makes the image and the manifest agree with a trial, and writes neither unless it must.
  /// Returns false, having done nothing, for a broken scene and for an orphan that the manifest
  /// does not know, which may be anyone's file.
  bool accept(const Trial& trial);

 private:
  void judge(Trial& trial) const;

  std::filesystem::path scene_folder_;
  std::filesystem::path image_folder_;
  std::vector<Override> overrides_;
  Tolerance tolerance_;
  std::set<std::string> scenes_;
  std::set<std::string> images_;
  Manifest manifest_;
};

}  // namespace ramify
