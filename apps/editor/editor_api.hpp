// The operations that the editor's page can request; server.cpp maps a route to each. The page
// holds the scene's text and its undo history, and sends the text with every request, so the server
// has no state that a second tab or a reload could make inconsistent. page/api.js defines the JSON
// of the requests and the responses.
#pragma once

#include <filesystem>
#include <mutex>
#include <optional>

#include "design/tree_document.hpp"
#include "json.hpp"
#include "render_queue.hpp"
#include "scene_file.hpp"

namespace ramify {

/// The contents of a file, for the page to show or to download.
struct Attachment {
  std::string bytes;
  const char* media_type = "image/png";
};

/// Serves one scene file. Its methods may be called from several threads at once, and throw
/// InputError for an invalid scene or edit.
class EditorApi {
 public:
  /// A picture, or nothing if a later request superseded this one; see RenderQueue.
  using OptionalPng = std::optional<Attachment>;

  /// Throws InputError if the file exists and is not a valid scene.
  explicit EditorApi(std::filesystem::path file);

  // The file.
  /// Returns the file's name and text, the built-in species, and the types of object.
  [[nodiscard]] Json open(const Json& request) const;
  /// Returns the file's text as it is now.
  [[nodiscard]] Json read(const Json& request) const;
  /// Combines the request's text with a version that was changed outside the editor.
  [[nodiscard]] Json merge(const Json& request) const;
  Json save(const Json& request);

  // The scene.
  /// Applies the request's edits to its text, and describes the result.
  Json change(const Json& request);
  /// Like `change`, and describes one tree too; see tree_description.hpp.
  Json edit(const Json& request);
  /// Returns the controls and the marks of the selected thing, or the controls that match a search.
  Json inspect(const Json& request);
  /// Says what shows at a place of the picture.
  Json pick(const Json& request);
  /// Returns the scene texts of several mutated copies of the request's tree (see
  /// design/breeding.hpp).
  Json breed(const Json& request);

  // Pictures. The first two show the request's edits, which are those of a drag in progress.
  /// Draws one tree's limbs as unlit lines; see design/preview.hpp.
  OptionalPng preview(const Json& request);
  /// Renders the lit scene coarsely.
  OptionalPng draft(const Json& request);
  /// Renders the scene in full, at no more than the request's "side".
  OptionalPng picture(const Json& request);
  /// Renders a small picture of the request's tree alone.
  Attachment portrait(const Json& request);
  /// Returns the file that `ramify render` or `ramify export` would write in the request's format.
  Attachment download(const Json& request);

 private:
  /// Opens the request's text at the request's frame.
  SceneDocument document_of(const Json& request);
  TreeDocument tree_of(const Json& request);
  /// Applies the request's edits, and returns the path of the item that they added, if any.
  std::optional<std::string> apply(const Json& request, SceneDocument& document);

  SceneFile file_;
  RenderQueue renders_;
  /// The document of the last request. The frames of one text then share one Shot, and so the
  /// renderer measures its animation only once.
  std::optional<SceneDocument> last_document_;
  std::mutex last_document_mutex_;
};

}  // namespace ramify
