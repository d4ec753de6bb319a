// Collects a plant's segments by random key, so that tests can compare a plant at two moments.
#pragma once

#include <map>

#include "support/recording_sink.hpp"

namespace ramify {

/// A plant's segments, indexed by the random key that each keeps for as long as it exists.
using Wood = std::map<std::uint64_t, GrownSegment>;

/// Returns the segments of a world's first plant instance.
inline Wood wood_of(const World& world, const WindField& wind_field = {}) {
  const PlantInstances vegetation(world);
  Wood wood;
  vegetation.prototype_of(world.instances.at(0))
      .for_each_segment(
          world.instances[0],
          [&wood](const LimbSegment& segment) {
            wood[segment.shoot.key.bits()] = {segment.shoot, segment.next};
          },
          wind_field);
  return wood;
}

/// Returns the largest distance that the end of any segment has moved. A segment that exists only
/// in `after` counts as having grown from its own start.
inline float largest_move(const Wood& before, const Wood& after) {
  float largest = 0;
  for (const auto& [key, segment] : after) {
    const auto known = before.find(key);
    const Vec3 from = known == before.end() ? segment.shoot.start : known->second.next.start;
    largest = std::max(largest, glm::distance(from, segment.next.start));
  }
  return largest;
}

}  // namespace ramify
