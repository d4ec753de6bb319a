#include "scene/animation/animation.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "scene/animation/number_range.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

constexpr int max_tracks = 1000;
constexpr int max_keys_per_track = 100'000;

}  // namespace

void Track::Keyframe::declare(Parameters& p) {
  p.integer({"frame", "The frame at which the track has this keyframe's value. Required."}, frame,
            any_frame);
  p.require(frame.has_value(), "frame", "is required");
  p.ignored({"value",
             "The value at that frame, in any form that the track's path accepts. For a genome, it "
             "may also be a species name or a file path. Required."});
}

void Track::declare(Parameters& p) {
  p.text({"path",
          "The dotted path of the value to animate, written as for --set, such as light.elevation. "
          "Required."},
         path);
  p.require(!path.empty(), "path", "is required");
  p.require(!path.starts_with("animation"), "path", "the animation itself cannot be keyed");
  p.choice({"curve",
            "How the value moves between keyframes: along a smooth curve that never overshoots "
            "them (cubic), at a steady rate (linear), or by holding each value until the next "
            "keyframe (step). Words always step."},
           curve, {"cubic", "linear", "step"});
  p.sections(
      {"keys", "The track's keyframes, in increasing order of frame. At least one is required."},
      keys, max_keys_per_track);
  p.require(!keys.empty(), "keys", "needs at least one key");
  for (std::size_t key = 1; key < keys.size(); ++key) {
    if (frame_of(key) > frame_of(key - 1)) continue;
    p.require(false, "keys",
              fmt::format("must be in order of their frames, but {} follows {}", frame_of(key),
                          frame_of(key - 1)));
  }
}

void Animation::declare(Parameters& p) {
  p.text({"frames",
          "The range of frames, such as \"1-48\", that --frames all renders. Without it, --frames "
          "all is an error."},
         frames);
  try {
    if (!frames.empty()) parse_number_range(frames, any_frame);
  } catch (const InputError& error) {
    p.require(false, "frames", error.what());
  }
  p.integer({"still", "The frame that is rendered when the command has no --frames flag."},
            clock.frame, any_frame);
  p.number({"fps",
            "The number of frames per second, which sets how far wind and particles move from one "
            "frame to the next."},
           clock.fps, {1, 240});
  p.number({"shutter",
            "How long the shutter is open, in frames. Particles are motion-blurred over that time, "
            "so 0 draws them sharp."},
           clock.shutter, {0, 4});
  p.integer({"loop",
             "The number of frames after which tracks, wind and particles repeat seamlessly. With "
             "0, the animation does not loop."},
            clock.loop, {0, max_frame});
  p.sections({"tracks",
              "The animated values. Each track sets one value of the scene at some frames, and "
              "interpolates it between them."},
             tracks, max_tracks);
  for (const Track& track : tracks) {
    if (clock.loop == 0 || track.keys.empty()) continue;
    p.require(track.frame_of(track.keys.size() - 1) - track.frame_of(0) <= clock.loop, "loop",
              fmt::format("is shorter than the keys of {} span", in_quotes(track.path)));
  }
}

}  // namespace ramify
