// The operations that the editor's page can request; server.cpp maps a route to each. The page
// holds the scene's text and its undo history, and sends the text with every request, so the server
// has no state that a second tab or a reload could make inconsistent. page/api.js defines the JSON
// of the requests and the responses.
#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <optional>

#include "controls.hpp"
#include "design/preview.hpp"
#include "program/program.hpp"

namespace ramify {

/// Serves one scene file. Its methods may be called from several threads at once, and throw
/// InputError for an invalid scene or edit.
class EditorApi {
 public:
  /// The bytes of a PNG file, or nothing if a later request superseded this one.
  using OptionalPng = std::optional<Buffer<std::byte>>;

  /// Throws InputError unless the file is a valid scene that has a tree.
  explicit EditorApi(std::filesystem::path file);

  /// Returns the file's name and current text, and the list of built-in species (kinds of tree).
  [[nodiscard]] Json open(const Json& request) const;
  /// Applies the request's edits to its text, and returns the resulting text, its warnings, and its
  /// controls (the page's sliders and menus; see controls.hpp).
  Json edit(const Json& request);
  /// Returns the scene texts of several mutated copies of the request's tree (see
  /// design/breeding.hpp).
  [[nodiscard]] Json breed(const Json& request) const;
  /// Renders a small picture of the request's tree alone.
  [[nodiscard]] OptionalPng thumbnail(const Json& request) const;
  /// Writes the request's text to the file. It declines, and says why, if the file has changed
  /// since the page read it, or if comments would be lost and the user has not agreed to that.
  Json save(const Json& request);

  /// Draws the fast preview (the tree's limbs as unlit lines; see design/preview.hpp), with the
  /// request's edits applied. Returns nothing if a later preview or full render was requested
  /// before this one could start.
  OptionalPng preview(const Json& request);
  /// Renders the scene in full. If a later preview or full render is requested meanwhile, it
  /// abandons the render and returns nothing.
  OptionalPng full_render(const Json& request);

 private:
  /// Opens the request's text at the request's tree and frame.
  [[nodiscard]] TreeDocument document_of(const Json& request) const;
  /// Makes the document the previewer's base scene, unless it is already. The base scene is the one
  /// for which the terrain and the camera's aim are computed; they stay fixed while a slider moves.
  /// The caller must hold `previewer_mutex_`.
  void set_base_scene(const TreeDocument& document);
  /// Applies the request's edits, and keeps the camera above the ground if they move it. The caller
  /// must hold `previewer_mutex_`.
  [[nodiscard]] TreeDocument with_edits(TreeDocument document, const Json& request);
  void keep_camera_above_ground(TreeDocument& document) const;

  std::filesystem::path file_;
  /// The serial number of the latest request for a preview or a full render.
  std::atomic<int> latest_request_ = 0;
  std::mutex save_mutex_;
  /// Guards the members below it.
  std::mutex previewer_mutex_;
  Previewer previewer_;
  /// The text of the previewer's base scene.
  std::string base_scene_text_;
  WarningLog warning_log_;
};

}  // namespace ramify
