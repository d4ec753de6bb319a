#include "models/environment/wind.hpp"

namespace ramify {

void Wind::declare(Parameters& p) {
  p.number({"speed",
            "The wind's mean speed: 2 stirs leaves, 6 moves branches and 15 sways whole trees. It "
            "also carries particles that have `drag`."},
           speed, {0, 40, "m/s"});
  p.number({"azimuth",
            "The horizontal direction that the wind comes from: 0 is +Z and 90 is +X. At -90 it "
            "blows toward +X, from left to right for the default camera."},
           azimuth, any_angle);
  p.number({"gusts",
            "How much the wind's force on plants varies as gusts pass, from a constant force (0) "
            "to anything between zero and twice the mean (1). Particles do not feel gusts."},
           gusts, unit_range);
  p.number({"flutter",
            "How much the wind shakes individual leaves, from not at all (0) to strongly (1). The "
            "shaking also grows with `speed`."},
           flutter, unit_range);
}

}  // namespace ramify
