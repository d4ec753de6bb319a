// The JSON report that `ramify render --stats` writes for each picture: counts, times, peak memory
// and a digest of the pixels.
#pragma once

#include <string>

#include "render/render.hpp"

namespace ramify {

/// The wall-clock seconds of the steps that the renderer does not time itself.
struct RunSeconds {
  /// Reading the scene and evaluating it at the frame.
  double load = 0;
  /// Encoding and writing the file, after rendering has ended.
  double encode = 0;
  /// The whole picture, rendering included.
  double total = 0;
};

/// Returns the report for a picture of which `window.area` was rendered. Call it inside the
/// with_threads call (core/system/parallel.hpp) that rendered the picture, since it reports the
/// current number of threads.
std::string stats_json(const ImageWindow& window, const RenderStats& stats, const RunSeconds& run);

}  // namespace ramify
