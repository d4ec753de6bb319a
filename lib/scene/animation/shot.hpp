// A scene file as a whole: from it comes the Scene of any frame, without any other frame's.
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

class Shot : public std::enable_shared_from_this<Shot> {
 public:
  /// Throws one InputError that lists every fault in the animation, and if there is one, those in
  /// the rest of the scene. `errors` are those found in parsing.
  Shot(JsonValue document, const std::vector<Override>& overrides, ErrorList errors);

  [[nodiscard]] const Animation& animation() const { return animation_; }
  /// Without a frame, its still. A `seed` replaces the scene's. Throws as the constructor does.
  [[nodiscard]] Scene scene_at(std::optional<int> frame = {}, std::optional<int> seed = {}) const;

  /// The scene an instant before a frame at which a stepped track jumps; nothing at any other
  /// frame.
  [[nodiscard]] std::optional<Scene> scene_before_step(int frame) const;
  /// Throws as scene_at would at a key, or at a fair sample of very many.
  void check_keys() const;

  /// In order, those of the tracks that change `path`: "wind", "objects.2", or "" for any.
  [[nodiscard]] std::vector<int> key_frames(std::string_view path) const;
  /// For each of the animation's tracks, its path, with each list's item called by its index.
  [[nodiscard]] const std::vector<std::string>& targets() const { return targets_; }
  /// A few frames that show the extremes of the keyed objects; none if no object is keyed.
  [[nodiscard]] std::vector<int> sample_frames() const;

  /// Of the animation as it is written.
  [[nodiscard]] std::uint64_t animation_text_digest() const { return animation_text_digest_; }
  /// A hash of what in the animation can change a frame, besides that frame's own values: the
  /// clock, and the keys of whatever is framed over the whole shot or remembered by particles.
  [[nodiscard]] std::uint64_t animation_meaning() const;

 private:
  void read_animation();
  /// Which of a frame's values a track gives.
  enum class Side {
    /// A track of whole genomes gives the one that it is leaving.
    leaving,
    /// It gives the one that it is reaching.
    reaching,
    /// As `leaving`, but a track that steps at this frame gives the value that it had.
    before_step,
  };
  [[nodiscard]] JsonValue document_at(int frame, Side side, ErrorList& errors) const;
  [[nodiscard]] Scene read_scene(int frame, Side side) const;
  void add_morphs(JsonValue& document, int frame, ErrorList& errors) const;

  JsonValue document_;
  /// Those that are applied after the tracks, and so win over them.
  std::vector<Override> overrides_;
  ErrorList errors_;
  Animation animation_;
  std::uint64_t animation_text_digest_ = 0;
  /// Of the tracks that animation_meaning covers.
  std::uint64_t tracks_digest_ = 0;
  /// Of the genome files that those tracks lead to. Finding it means reading several frames.
  mutable std::uint64_t keyed_genomes_digest_ = 0;
  mutable std::once_flag keyed_genomes_read_;
  std::vector<Keyframes> tracks_;
  std::vector<std::string> targets_;
};

}  // namespace ramify
