#include "models/plants/style.hpp"

namespace ramify {

void declare_style(Parameters& p, Style& style) {
  p.choice({"style",
            "How limbs are drawn: tubes are shaded surfaces with bark, vectors are lit lines, and "
            "mixed uses tubes where limbs are thick on screen and vectors elsewhere. Flat uses "
            "unlit lines and foliage, in exactly the colours given."},
           style, {"mixed", "tubes", "vectors", "flat"});
}

void DepthCue::declare(Parameters& p) {
  p.number({"amount",
            "How far the back of the plant is blended toward the depth cue's color, from not at "
            "all (0) to completely (1). The fade rises linearly from none at the front."},
           amount, unit_range);
  p.color({"color",
           "The colour that the back of the plant fades toward. Without it, the background colour, "
           "or a pale blue under a sky."},
          color);
}

}  // namespace ramify
