// The metadata tags in which `ramify render` records what made each image. --resume and
// --skip-existing read them back, to tell whether an existing file is stale: made from another
// scene, other flags or another revision of ramify.
#pragma once

#include <optional>
#include <string>

#include "film/exr_passes.hpp"
#include "image/tags.hpp"
#include "outputs/render_plan.hpp"

namespace ramify {

/// Makes the tags for the outputs of one run, and compares existing files with them.
class OutputRecorder {
 public:
  /// `shot` (the scene file with its animation; see scene/animation/shot.hpp) must outlive the
  /// recorder. `passes` are the extra channels, such as depth, that the run writes. `flags` are the
  /// flags that changed the scene, from flags_of in scene_edits.hpp.
  OutputRecorder(const Shot& shot, const Passes& passes, const std::vector<std::string>& flags);

  /// Returns the tags for one picture of `output`, except those of sequence_tags.
  [[nodiscard]] Tags tags_for(const Scene& scene, const Output& output) const;
  /// For an animated GIF, returns a tag that identifies all of its pictures. For any other output
  /// it returns no tags.
  [[nodiscard]] Tags sequence_tags(const Output& output) const;

  /// Returns why the output's existing file is stale, as a phrase such as "was made with the seed
  /// 3", or nothing if the file is what this run would write.
  [[nodiscard]] std::optional<std::string> staleness_of(const Output& output);

 private:
  const Shot& shot_;
  Passes passes_;
  /// The flags as they are recorded in the file of a tile or region (a part of a picture), so that
  /// `stitch` can explain a mismatch.
  std::string flags_;
  /// The last scene that staleness_of evaluated, kept because the other tiles of a picture share
  /// it.
  std::optional<Scene> scene_;
};

}  // namespace ramify
