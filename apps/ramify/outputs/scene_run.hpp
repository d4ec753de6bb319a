// Carries out the plan for one scene of `ramify render`: renders its pictures and writes its files.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "image/codecs/gif_encoder.hpp"
#include "outputs/output_record.hpp"
#include "outputs/render_plan.hpp"
#include "progress.hpp"
#include "render/render.hpp"

namespace ramify {

using Instant = std::chrono::steady_clock::time_point;

/// The settings that are the same for every picture of a run.
struct RunSettings {
  Passes passes;
  /// The flags that change each scene, from flags_of in scene_edits.hpp.
  std::vector<std::string> flags;
  bool quiet = false;
};

/// Renders and writes one output of a scene after another.
class SceneRun {
 public:
  /// All that is passed by reference must outlive the run. The first picture's times count from
  /// `start`.
  SceneRun(const Shot& shot, const RunSettings& settings, Progress& progress, Instant start);

  /// Throws any error that rendering the output's first picture would, and reports its warnings,
  /// but creates no file or folder.
  void check_first_picture(const Output& output);
  void render_output(const Output& output);

 private:
  /// The outcome of rendering one picture.
  struct PictureResult {
    RenderStats stats;
    /// When rendering ended and the final encoding began.
    Instant rendered = std::chrono::steady_clock::now();
    /// The size of the file; 0 before the last frame of an animated GIF.
    std::size_t bytes = 0;
  };

  /// Renders a PNG strip by strip, compressing each strip as it is finished.
  PictureResult render_streamed(const Scene& scene, const RenderOptions& options, const Tags& tags,
                                const std::filesystem::path& name);
  /// Renders a whole image in memory, and writes it or adds it to the animated GIF.
  PictureResult render_whole(const Scene& scene, const RenderOptions& options, const Tags& tags,
                             const std::filesystem::path& name,
                             std::optional<GifEncoder>& animation, bool is_last);
  /// Returns an animated GIF's frames per second. A GIF that skips frames keeps the animation's
  /// speed, and a GIF of seeds plays slowly.
  [[nodiscard]] double gif_rate(const Output& output) const;
  void report(const Output& output, const PixelRect& area, std::size_t bytes);

  const Shot& shot_;
  const RunSettings& settings_;
  Progress& progress_;
  OutputRecorder recorder_;
  WarningLog warnings_;
  SequenceRenderer renderer_;
  Instant output_start_;
  Instant picture_start_;
};

}  // namespace ramify
