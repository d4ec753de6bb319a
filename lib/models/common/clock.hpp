// The time of one frame of an animation. The scene holds a Clock, and everything that moves without
// keyframes (the wind and particles) is computed from it.
#pragma once

#include <cmath>

#include "core/parameters.hpp"

namespace ramify {

/// The largest magnitude of a frame number. Frames may be negative.
inline constexpr int max_frame = 10'000'000;
inline constexpr Range any_frame{-max_frame, max_frame};

/// The frame that is being rendered, and the animation's timing.
struct Clock {
  /// The value of `loop` for an animation that does not repeat.
  static constexpr int no_loop = 0;

  int frame = 1;
  /// Frames per second.
  float fps = 24;
  /// The fraction of the interval since the previous frame during which the shutter is open, for
  /// motion blur. The shutter closes at `frame`.
  float shutter = 0.5F;
  /// The number of frames after which all motion repeats, or `no_loop`.
  int loop = no_loop;

  /// Returns a frame number wrapped into the range 0 to loop - 1, so that frames that must look
  /// alike get the same number. Without a loop, it returns the number unchanged.
  [[nodiscard]] int in_loop(int frame_number) const {
    return loop == no_loop ? frame_number : (frame_number % loop + loop) % loop;
  }

  /// Returns the phase, from 0 to 1, of an oscillation of frequency `hertz` at the time `at_frame`
  /// + `frame_offset`. In a loop, the frequency is rounded so that a whole number of cycles, at
  /// least one, fits in the loop.
  [[nodiscard]] float phase(float hertz, int at_frame, float frame_offset = 0) const {
    double per_frame = double{hertz} / fps;
    if (loop != no_loop) per_frame = std::max(std::round(per_frame * loop), 1.0) / loop;
    const double turns = per_frame * (in_loop(at_frame) + double{frame_offset});
    return to_float(turns - std::floor(turns));
  }
};

}  // namespace ramify
