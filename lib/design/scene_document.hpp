// An editable scene file, opened at one frame. The editor and breeding change it, and get back the
// scene's text with its comments and layout preserved. The operations here know nothing of
// animation or of what refers to what; keying.hpp and list_editing.hpp build on them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scene/animation/shot.hpp"

namespace ramify {

/// A parameter of a scene, or a part of one.
struct Parameter {
  /// The dotted path, with list items given by index, such as "objects.2.genome.twist".
  std::string path;
  /// The declaration, which is nullptr for a part of a value, such as a gene's mean.
  const ParameterSpec* spec = nullptr;
};

/// A scene's JSON text together with the edits made to it.
class SceneDocument {
 public:
  /// Parses `text`. `file` names the scene in messages, and relative paths start from its folder.
  /// `frame` is by default the one that "animation.still" selects. Throws InputError if the scene
  /// is invalid.
  SceneDocument(std::string text, std::filesystem::path file, std::optional<int> frame = {});

  // These three describe the scene as it was opened, without the edits.
  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] int frame() const { return scene_.clock.frame; }
  /// Opens the same text at another frame. Throws InputError if the scene is invalid there.
  void go_to(std::optional<int> frame);

  /// Returns the JSON with the edits applied.
  [[nodiscard]] const JsonValue& json() const { return document_; }
  /// Returns what `path` leads to, whether or not the scene writes it. The path may give list items
  /// by name. Throws InputError if it cannot be followed.
  [[nodiscard]] Parameter parameter_at(std::string_view path) const;
  /// Like parameter_at, but returns nothing for a path that cannot be followed.
  [[nodiscard]] std::optional<Parameter> find_parameter(std::string_view path) const;

  /// Parses JSON text into a value. Throws InputError for bad JSON.
  [[nodiscard]] JsonValue parse_value(std::string_view json) const;
  /// Returns a value that was made in code, with a location for messages: the file as a whole.
  [[nodiscard]] JsonValue adopted(JsonValue value) const;
  /// Returns the value at `path`, to be changed, and creates the groups that lead to it. What is
  /// stored there must come from parse_value or adopted. Throws as parameter_at does.
  JsonValue& at(std::string_view path);
  /// The same for a path that starts at `root`, a part of this document that `spec` declares.
  JsonValue& at(JsonValue& root, const ParameterSpec& spec, std::string_view path) const;
  /// Rewrites relative paths to genome files so that they still work when the text is saved as
  /// `file`. It must be the last edit, and only edited_text() is valid afterwards.
  void move_to(const std::filesystem::path& file);
  /// Removes the member at an indexed path, if it is written. See erase_member.
  void erase(std::string_view path);

  /// Returns the original text with the edits applied, changed as little as possible.
  [[nodiscard]] std::string edited_text() const;
  /// Returns the edited scene at the current frame. Throws InputError if the edits made it invalid.
  [[nodiscard]] Scene edited_scene() const;

 private:
  /// The original text, without any byte order mark.
  std::string text_;
  std::filesystem::path file_;
  /// The location that messages give for values added by edits: the file as a whole.
  Location origin_;
  /// The document as it was parsed from `text_`.
  JsonValue original_;
  JsonValue document_;
  Scene scene_;
};

/// Returns the value at an indexed path under `root`, or nullptr if none is written there. The
/// empty path leads to `root`.
const JsonValue* find_value(const JsonValue& root, std::string_view path);

/// Returns the rest of `path` after `ancestor`, which it must lie within.
std::string_view path_below(std::string_view path, std::string_view ancestor);

/// Removes the member at an indexed path under `root`, which `spec` declares, and then each group
/// that this leaves empty. A section of the scene that was on stays on.
void erase_member(JsonValue& root, const ParameterSpec* spec, std::string_view path);

/// Returns the text of the scene `file` with the overrides written into it, and its comments and
/// layout preserved. Throws InputError if the result is not a valid scene.
std::string overridden_text(std::string_view text, const std::filesystem::path& file,
                            const std::vector<Override>& overrides);

/// The result of merged_text.
struct MergedText {
  std::string text;
  /// See MergedJson.
  std::vector<std::string> conflicts;
};

/// Combines two edited versions of the text `base` of the scene `file`, with the comments and
/// layout of `theirs`. Throws InputError if any of them is not JSON.
MergedText merged_text(std::string_view base, std::string_view ours, std::string_view theirs,
                       const std::filesystem::path& file);

}  // namespace ramify
