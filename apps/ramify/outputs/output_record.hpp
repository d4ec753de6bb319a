// What a rendered file records of the run that made it, and whether a file that is there already
// was made by the same scene, flags and revision.
#pragma once

#include <optional>
#include <string>

#include "film/passes.hpp"
#include "image/tags.hpp"
#include "outputs/render_plan.hpp"

namespace ramify {

class OutputRecorder {
 public:
  /// The shot must outlive it. `flags` are those that changed its scene.
  OutputRecorder(const Shot& shot, const Passes& passes, const std::vector<std::string>& flags);

  /// The tags of one of an output's pictures, but for those of sequence_tags.
  [[nodiscard]] Tags tags_for(const Scene& scene, const Output& output) const;
  /// Those that every picture of an animated GIF has; none for any other output.
  [[nodiscard]] Tags sequence_tags(const Output& output) const;

  /// Why the output's file is stale, as "was made from ..."; nothing if it is what this run would
  /// write.
  [[nodiscard]] std::optional<std::string> staleness_of(const Output& output);

 private:
  const Shot& shot_;
  Passes passes_;
  std::string flags_;
  /// The last that staleness_of read, which the other tiles of its picture need too.
  std::optional<Scene> scene_;
};

}  // namespace ramify
