// What the page may ask for. The page holds the scene's text and its history, and sends the text
// with each request, so there is no state here that two tabs or a reload could put out of step.
// page/api.js has the shapes of the requests and the answers.
#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <optional>

#include "controls.hpp"
#include "design/preview.hpp"
#include "program/program.hpp"

namespace ramify {

class EditorApi {
 public:
  using Png = std::optional<Buffer<std::byte>>;

  /// Throws InputError unless the file is a sound scene with a tree.
  explicit EditorApi(std::filesystem::path file);

  [[nodiscard]] Json open(const Json& request) const;
  Json edit(const Json& request);
  [[nodiscard]] Json breed(const Json& request) const;
  [[nodiscard]] Png thumbnail(const Json& request) const;
  Json save(const Json& request);

  // Each gives nothing if a later request for either came first. A picture is given up half drawn.
  Png preview(const Json& request);
  Png picture(const Json& request);

 private:
  [[nodiscard]] TreeDocument draft_of(const Json& request) const;
  /// With the previewer's lock held.
  void settle_on(const TreeDocument& draft);
  /// The same. Makes the request's edits, of which none may put the camera under the ground.
  [[nodiscard]] TreeDocument with_edits(TreeDocument draft, const Json& request);
  void keep_camera_above_ground(TreeDocument& draft) const;

  std::filesystem::path file_;
  std::atomic<int> last_ticket_ = 0;
  std::mutex saving_;
  std::mutex previewing_;
  Previewer previewer_;
  /// The text that the previewer has settled on.
  std::string settled_;
  WarningLog warning_log_;
};

}  // namespace ramify
