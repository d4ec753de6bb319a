// An editable scene file, focused on one tree at one frame. The editor and breeding change genes
// and keyframes through it, and get back the scene's text with its comments and layout preserved.
// A genome (Genome, in models/plants/tree/genome.hpp) is the set of parameters, or "genes", that
// describe a tree. A track (scene/animation/animation.hpp) is the keyframes of one animated value.
// A tree may have a "genome track", in which each keyframe is a whole genome.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "models/plants/tree/tree.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {

/// A scene's JSON text together with the edits made to it. Paths are dotted, such as
/// "camera.azimuth"; a gene's path starts at the genome, such as "bark.color".
class TreeDocument {
 public:
  /// Parses `text`. `file` names the scene in messages, and relative paths start from its folder.
  /// `object` is the tree's name (by default the first tree), and `frame` is by default the one
  /// that "animation.still" selects. Throws InputError if the scene is invalid or has no such tree.
  TreeDocument(std::string text, std::filesystem::path file,
               const std::optional<std::string>& object = {}, std::optional<int> frame = {});

  // These four describe the scene as it was opened, without the edits.
  [[nodiscard]] const Scene& scene() const { return scene_; }
  /// Returns the tree's index in scene().objects.
  [[nodiscard]] int object() const { return object_; }
  [[nodiscard]] const Genome& genome() const;
  /// Returns the names of all the trees in the scene.
  [[nodiscard]] std::vector<std::string> tree_names() const;
  /// Returns the species or file that the tree's genome names or inherits from ("extends"), if
  /// there is one.
  [[nodiscard]] std::optional<std::string> base_genome_name() const;
  /// Returns the frames of the keyframes on the genome track, or an empty list if there is no such
  /// track.
  [[nodiscard]] std::vector<int> key_frames() const;
  /// True if a track other than the genome track animates this scene path, something inside it, or
  /// a group that contains it.
  [[nodiscard]] bool is_animated(std::string_view path) const;
  /// Like is_animated, for a gene of the tree.
  [[nodiscard]] bool is_gene_animated(std::string_view gene) const;
  /// True if the scene's own text sets the gene, rather than inheriting it or using its default.
  [[nodiscard]] bool writes_gene(std::string_view gene) const;

  /// Parses JSON text into a value for `set` or `set_gene`. Throws InputError for bad JSON.
  [[nodiscard]] JsonValue parse_value(std::string_view json) const;
  /// Sets the value at a scene path. Throws InputError for a path that cannot be followed, for one
  /// under "animation", and for one under "objects" other than a seed.
  void set(std::string_view path, JsonValue value);
  /// Sets a gene, or the whole genome if `gene` is empty. If the tree has a genome track, this
  /// changes the keyframe at the current frame, which is added first if it is missing. Throws
  /// InputError for a path that cannot be followed.
  void set_gene(std::string_view gene, JsonValue value);
  /// Removes a gene, so that it has its inherited value. It treats keyframes as set_gene does.
  void unset_gene(std::string_view gene);
  /// Adds a keyframe at the current frame, if there is none, and the genome track too if that is
  /// missing. The keyframe starts as a copy of the genome written for this frame.
  void add_keyframe();
  /// Removes the keyframe at the current frame, if there is one. Removing the only keyframe also
  /// removes the track, and makes that keyframe's genome the tree's own.
  void remove_keyframe();
  /// Rewrites relative paths to genome files so that they still work when the text is saved as
  /// `file`. It must be the last edit, and only edited_text() is valid afterwards.
  void move_to(const std::filesystem::path& file);

  /// Returns the original text with the edits applied, changed as little as possible.
  [[nodiscard]] std::string edited_text() const;
  /// Returns the edited scene at the current frame. Throws InputError if the edits made it invalid.
  [[nodiscard]] Scene edited_scene() const;

 private:
  /// Returns the value at `path` under the JSON value `root`, which `spec` declares, creating any
  /// missing JSON objects.
  JsonValue& at(JsonValue& root, const ParameterSpec& spec, std::string_view path) const;
  /// Returns the keyframes of the genome track, which must exist.
  std::vector<JsonValue>& keyframes();
  /// Returns the genome as written in the document, or nullptr if there is none. With a genome
  /// track, it is that of the last keyframe at or before the current frame, or else of the first
  /// keyframe.
  [[nodiscard]] const JsonValue* written_genome() const;
  /// Returns the genome that an edit at the current frame must change, adding a keyframe if
  /// necessary.
  JsonValue& genome_to_change();
  /// Writes the tree's name into the document, and returns the path to its genome by that name.
  std::string named_genome_path();
  /// Makes "animation.frames" span the keyframes, unless the user chose the range: that is, unless
  /// it is set and differs from `previous_range`, the keyframes' range before the edit.
  void update_frame_range(const std::string& previous_range);
  /// Returns "FIRST-LAST" for the keyframes of the genome track, or empty text if there is no
  /// track.
  std::string keyframe_range_text();

  /// The original text, without any byte order mark.
  std::string text_;
  std::filesystem::path file_;
  /// The location that messages give for values added by edits: the file as a whole.
  Location origin_;
  /// The document as it was parsed from `text_`.
  JsonValue original_;
  /// The document with the edits applied.
  JsonValue document_;
  Scene scene_;
  int object_ = 0;
  /// The genome track's index in "animation.tracks", if the tree has one.
  std::optional<std::size_t> genome_track_;
};

/// Returns the text of the scene `file` with the overrides written into it, and its comments and
/// layout preserved. Throws InputError if the result is not a valid scene.
std::string overridden_text(std::string_view text, const std::filesystem::path& file,
                            const std::vector<Override>& overrides);

/// Returns the model of `scene.objects[object]`, or nullptr if that object is not a tree.
const Tree* tree_at(const Scene& scene, int object);

}  // namespace ramify
