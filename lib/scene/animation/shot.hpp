// A shot is a whole scene file, with its animation and its overrides (edits from the command line).
// load.hpp makes a Shot, and commands take from it the Scene of any frame. To make a frame, the
// Shot writes the value of each track (the keyframes of one animated parameter) into a copy of the
// file's JSON document and reads that copy, so no frame depends on another having been made.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "scene/animation/keyframes.hpp"
#include "scene/overrides.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// A Shot must be owned by a shared_ptr, because each Scene that it makes keeps a pointer to it.
class Shot : public std::enable_shared_from_this<Shot> {
 public:
  /// `errors` are those that parsing found. If the animation is invalid, this throws one InputError
  /// that lists its errors and those in the rest of the scene. Otherwise scene_at reports errors.
  Shot(JsonValue document, const std::vector<Override>& overrides, ErrorList errors);

  [[nodiscard]] const Animation& animation() const { return animation_; }
  /// Returns the scene at `frame`, or by default at the frame that "animation.still" selects.
  /// `seed` replaces the scene's seed. Throws one InputError that lists every error.
  [[nodiscard]] Scene scene_at(std::optional<int> frame = {}, std::optional<Seed> seed = {}) const;

  /// If a track jumps to another value at `frame`, returns the scene an instant before the jump.
  /// Returns nothing at any other frame.
  [[nodiscard]] std::optional<Scene> scene_before_jump(int frame) const;
  /// Reads the scene at each keyframe, or at an even sample of them if there are more than about
  /// max_checked_frames (shot.cpp), so that errors are found before rendering starts. Throws as
  /// scene_at does.
  void check_keyframes() const;

  /// Returns, in order, the frames of the keyframes of all tracks that affect `path`. The path
  /// gives list items by index, as in "wind" or "objects.2". An empty path selects every track.
  [[nodiscard]] std::vector<int> key_frames(std::string_view path) const;
  /// Returns the path of each of animation().tracks, with list items given by index, not by name.
  [[nodiscard]] const std::vector<std::string>& targets() const { return targets_; }
  /// Returns a few frames spread over the objects' animation, at which to measure the space that
  /// they take up. The list is empty if no object is animated.
  [[nodiscard]] std::vector<int> sample_frames() const;

  /// Returns a hash of the JSON of the "animation" section, or 0 if there is no such section.
  [[nodiscard]] std::uint64_t animation_text_digest() const { return animation_text_digest_; }
  /// Returns a hash of the parts of the animation that can change a frame's pixels other than
  /// through that frame's own values. These are the timing, and the tracks that the automatic
  /// camera or the particles may evaluate at other frames: all but those under "camera", "light",
  /// "sky" and "image".
  [[nodiscard]] std::uint64_t animation_meaning_digest() const;

 private:
  /// Moves the "animation" section out of the document, and prepares its tracks.
  void read_animation();
  /// Selects the value that a track gives where it has more than one at a frame.
  enum class TrackValue {
    /// The usual value. A track whose keyframes are whole genomes (all the parameters of a tree)
    /// gives the genome that it is morphing from.
    current,
    /// A track of whole genomes gives the genome that it is morphing into.
    morph_target,
    /// Like `current`, but a track that jumps at this frame gives its value before the jump.
    before_jump,
  };
  /// Returns a copy of the document with the tracks' values and the overrides written into it.
  [[nodiscard]] JsonValue document_at(int frame, TrackValue which, ErrorList& errors) const;
  [[nodiscard]] Scene read_scene(int frame, TrackValue which) const;
  /// Adds a "morph" (the next genome, and how far to blend toward it) to each tree that is between
  /// two keyframes of whole genomes.
  void add_morphs(JsonValue& document, int frame, ErrorList& errors) const;

  /// The scene's JSON, without its "animation" section.
  JsonValue document_;
  /// The overrides outside "animation". They are applied after the tracks, and so take precedence.
  std::vector<Override> overrides_;
  /// The errors found before any frame is read. Every frame's report starts with them.
  ErrorList errors_;
  Animation animation_;
  std::uint64_t animation_text_digest_ = 0;
  /// A hash of the tracks that animation_meaning_digest covers.
  std::uint64_t tracks_digest_ = 0;
  /// A hash of the genome files that those tracks use. It is computed on first use, because that
  /// takes reading several frames.
  mutable std::uint64_t animated_genomes_digest_ = 0;
  mutable std::once_flag animated_genomes_read_;
  /// Sorted by the depth of their paths, which is the order in which they are applied.
  std::vector<Keyframes> tracks_;
  /// See targets(). These are in the order written, unlike `tracks_`.
  std::vector<std::string> targets_;
};

}  // namespace ramify
