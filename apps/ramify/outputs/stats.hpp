// The report that `render --stats` writes.
#pragma once

#include <string>

#include "render/render.hpp"

namespace ramify {

/// The parts of a run that the renderer does not time itself.
struct RunSeconds {
  double load = 0;
  double encode = 0;
  double total = 0;
};

/// Call it on the threads that rendered, whose number it reports.
std::string stats_json(const PixelRect& area, const RenderStats& stats, const RunSeconds& run);

}  // namespace ramify
