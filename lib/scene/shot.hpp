// A scene file as a whole: from it comes the Scene of any frame, without any other frame's.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scene/keys.hpp"
#include "scene/overrides.hpp"
#include "scene/scene.hpp"

namespace ramify {

class Shot : public std::enable_shared_from_this<Shot> {
 public:
  /// Throws one InputError that lists every fault in the animation, and if there is one, those in
  /// the rest of the scene. `faults` are those found in parsing.
  Shot(JsonValue document, const std::vector<Override>& overrides, Faults faults);

  [[nodiscard]] const Animation& animation() const { return animation_; }
  /// Without a frame, its still. A `seed` replaces the scene's. Throws as the constructor does.
  [[nodiscard]] Scene scene_at(std::optional<int> frame = {}, std::optional<int> seed = {}) const;

  /// Throws as scene_at would at a key, or at a fair sample of very many.
  void check_keys() const;

  /// In order, those of the tracks that change `path`: "wind", "objects.2", or "" for any.
  [[nodiscard]] std::vector<int> key_frames(std::string_view path) const;
  /// For each of the animation's tracks, its path, with an object always called by its place in the
  /// list.
  [[nodiscard]] const std::vector<std::string>& targets() const { return targets_; }
  /// A few frames that show the extremes of the keyed objects; none if no object is keyed.
  [[nodiscard]] std::vector<int> sample_frames() const;

 private:
  void read_animation();
  /// Each track of whole genomes gives the one that it is leaving, or the one that it is reaching.
  enum class Side { leaving, reaching };
  [[nodiscard]] JsonValue document_at(int frame, Side side, Faults& faults) const;
  void add_morphs(JsonValue& document, int frame, Faults& faults) const;

  JsonValue document_;
  /// Those that are applied after the tracks, and so win over them.
  std::vector<Override> overrides_;
  Faults faults_;
  Animation animation_;
  std::uint64_t animation_digest_ = 0;
  std::vector<Keys> tracks_;
  std::vector<std::string> targets_;
};

}  // namespace ramify
