// Changes the values of a SceneDocument, and its tracks. A track (scene/animation/animation.hpp) is
// the keyframes, or "keys", of one animated value. A value that has a track is changed at the
// document's frame alone, by the key at that frame.
//
// Each function that takes a path throws InputError if the path cannot be followed.
#pragma once

#include <string>
#include <vector>

#include "design/scene_document.hpp"

namespace ramify {

/// One item of the document's "animation.tracks".
struct WrittenTrack {
  /// Its index in that list.
  std::size_t index = 0;
  /// What it animates.
  Parameter target;
  /// The frames of its keys.
  std::vector<int> frames;

  /// Returns the path of the track itself.
  [[nodiscard]] std::string path() const;
};

std::vector<WrittenTrack> tracks_of(const SceneDocument& document);

/// Returns the track that decides the value at an indexed path: its own, or else that of the
/// nearest group around it. Returns nullptr if there is none.
const WrittenTrack* deciding_track(const std::vector<WrittenTrack>& tracks, std::string_view path);

/// Returns what the text writes for an indexed path, or nullptr. If a track decides it, that is in
/// the last key at or before the current frame, or else in the first key.
const JsonValue* written_value(const SceneDocument& document,
                               const std::vector<WrittenTrack>& tracks, std::string_view path);

/// Sets a value. If a track decides it, this changes the key at the current frame, which is added
/// if it is missing. Switching on a group that is on keeps its settings.
void set_value(SceneDocument& document, std::string_view path, JsonValue value);

/// Removes a value and its own track, so that it has its inherited or default value.
void unset_value(SceneDocument& document, std::string_view path);

/// Adds a key that holds the present value, and a track if there is none. Throws InputError if the
/// parameter has no value.
void add_key(SceneDocument& document, std::string_view path);

/// Removes the key at the current frame, if there is one. The last key takes its track with it, and
/// leaves its value in the scene.
void remove_key(SceneDocument& document, std::string_view path);

/// Moves every track's key at one frame to another. Throws InputError if a track has keys at both.
void move_keys(SceneDocument& document, int from, int to);

/// Removes the track at this index of "animation.tracks".
void remove_track(SceneDocument& document, std::size_t index);

/// Returns the path by which a track should refer to an indexed path. It gives an object by name,
/// and writes that name into the scene, so that the track survives the insertion of other objects.
std::string lasting_path(SceneDocument& document, const std::string& path);

}  // namespace ramify
