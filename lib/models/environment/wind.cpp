#include "models/environment/wind.hpp"

namespace ramify {

void Wind::declare(Parameters& p) {
  p.number({"speed", "2 stirs the leaves, 6 moves branches, and 15 whole trees."}, speed,
           {0, 40, "m/s"});
  p.number({"azimuth", "Where it comes from: 0 is +Z, 90 is +X."}, azimuth, any_angle);
  p.number({"gusts", "From steady (0) to coming and going in waves (1)."}, gusts, unit_range);
  p.number({"flutter", "How much it shakes the leaves."}, flutter, unit_range);
}

}  // namespace ramify
