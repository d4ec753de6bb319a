// The one file that the editor reads and writes.
#pragma once

#include <filesystem>
#include <mutex>
#include <string>

#include "json.hpp"

namespace ramify {

class SceneFile {
 public:
  /// Throws InputError unless `path` is a file, or one could be saved there.
  explicit SceneFile(std::filesystem::path path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Returns the file's text, which is empty if there is no file.
  [[nodiscard]] std::string text_on_disk() const;
  /// Returns the file's text, or that of a new scene if there is no file.
  [[nodiscard]] std::string text_to_edit() const;

  /// Writes `text`, which must be a valid scene, and returns a `Saving` (page/api.js). It declines
  /// if the file's text is no longer `base`, or if comments would be lost and may not be.
  Json save(const std::string& text, const std::string& base, bool may_drop_comments);

 private:
  [[nodiscard]] bool exists() const;

  std::filesystem::path path_;
  std::mutex save_mutex_;
};

}  // namespace ramify
