// Slender stalks that curve as they grow.
#pragma once

#include "core/random.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The growing end of a stalk.
struct Apex {
  /// The next segment, but for its length.
  Piece next;
  RandomKey key;

  /// A new stalk from here, `around` degrees about this one and `aside` degrees from it.
  [[nodiscard]] Apex branch(int index, float around, float aside, float radius_ratio) const {
    Apex result{next, key.child(index)};
    result.next.continues = false;
    result.next.frame = next.frame * about_y(around) * about_z(-aside);
    result.next.radius *= radius_ratio;
    return result;
  }
};

struct Stalk {
  float length = 0;
  /// It bends toward this direction, by up to its length in degrees.
  Vec3 pull{0};
  /// Its end radius over its start radius.
  float taper = 1;
  int segments = 1;
};

inline void extend(Apex& apex, const Stalk& stalk, SkeletonBuilder& builder) {
  if (!(stalk.length > 0)) return;
  const float share = 1 / to_float(stalk.segments);
  const float thinning = apex.next.radius * (1 - stalk.taper) * share;
  Piece& next = apex.next;
  next.length = stalk.length * share;
  for (int segment = 0; segment < stalk.segments; ++segment) {
    next.parent = builder.add(next);
    next.start = next.end();
    next.continues = true;
    next.radius -= thinning;
    const Vec3 turn = glm::cross(y_axis(next.frame), stalk.pull) * radians(share);
    next.frame = glm::normalize(small_rotation(turn) * next.frame);
  }
}

}  // namespace ramify
