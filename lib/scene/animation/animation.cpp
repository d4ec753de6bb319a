#include "scene/animation/animation.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "scene/animation/number_range.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {

void Track::Key::declare(Parameters& p) {
  p.integer({"frame", "When it holds. Required."}, frame, any_frame);
  p.require(frame.has_value(), "frame", "is required");
  p.ignored({"value", "Whatever the path may hold; for a genome, a species or a file too."});
}

void Track::declare(Parameters& p) {
  p.text({"path", "What it changes, named as for --set. Required."}, path);
  p.require(!path.empty(), "path", "is required");
  p.require(!path.starts_with("animation"), "path", "the animation itself cannot be keyed");
  p.choice({"curve", "How it goes from key to key. It never overshoots one."}, curve,
           {"cubic", "linear", "step"});
  p.sections({"keys", "In order of their frames. Required."}, keys, 100'000);
  p.require(!keys.empty(), "keys", "needs at least one key");
  for (std::size_t key = 1; key < keys.size(); ++key) {
    if (frame_of(key) > frame_of(key - 1)) continue;
    p.require(false, "keys",
              fmt::format("must be in order of their frames, but {} follows {}", frame_of(key),
                          frame_of(key - 1)));
  }
}

void Animation::declare(Parameters& p) {
  p.text({"frames", "The range, such as \"1-48\", that --frames all renders."}, frames);
  try {
    if (!frames.empty()) parse_number_range(frames, any_frame);
  } catch (const InputError& error) {
    p.require(false, "frames", error.what());
  }
  p.integer({"still", "The frame that is rendered without --frames."}, clock.frame, any_frame);
  p.number({"fps", "Frames a second."}, clock.fps, {1, 240});
  p.number({"shutter", "The share of a frame over which particles are blurred."}, clock.shutter,
           {0, 4});
  p.integer({"loop", "If not 0, everything repeats after so many frames."}, clock.loop,
            {0, max_frame});
  p.sections({"tracks", "Each gives keys to one value of the scene."}, tracks, 1000);
  for (const Track& track : tracks) {
    if (clock.loop == 0 || track.keys.empty()) continue;
    p.require(track.frame_of(track.keys.size() - 1) - track.frame_of(0) <= clock.loop, "loop",
              fmt::format("is shorter than the keys of {} span", in_quotes(track.path)));
  }
}

}  // namespace ramify
