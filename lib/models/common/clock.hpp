// Where a picture stands in its shot.
#pragma once

#include <cmath>

#include "core/parameters.hpp"

namespace ramify {

inline constexpr int max_frame = 10'000'000;
inline constexpr Range any_frame{-max_frame, max_frame};

struct Clock {
  int frame = 1;
  float fps = 24;
  /// The share of the time since the frame before for which the shutter is open.
  float shutter = 0.5F;
  /// If not 0, all repeats after so many frames.
  int loop = 0;

  /// The same number for all the frames that must look the same.
  [[nodiscard]] int in_loop(int any) const { return loop == 0 ? any : (any % loop + loop) % loop; }

  /// How far into its cycle, from 0 to 1, something is that swings so many times a second. In a
  /// loop it takes the nearest rate that fits, of at least one cycle.
  [[nodiscard]] float phase(float hertz, int at_frame, float and_frames = 0) const {
    double per_frame = double{hertz} / fps;
    if (loop > 0) per_frame = std::max(std::round(per_frame * loop), 1.0) / loop;
    const double turns = per_frame * (in_loop(at_frame) + double{and_frames});
    return to_float(turns - std::floor(turns));
  }
};

}  // namespace ramify
