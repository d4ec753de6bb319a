// A plant's segments by their random keys, to compare the same plant at two moments.
#pragma once

#include <map>

#include "support/recording_sink.hpp"

namespace ramify {

/// Every segment, by the key that it keeps for as long as it exists.
using Wood = std::map<std::uint64_t, GrownSegment>;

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

/// The most that the end of a segment has moved. One that is new has come from its own start.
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
