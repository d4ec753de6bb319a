// Slender, curving stalks, which grow_herb() adds to a SkeletonBuilder one stretch at a time.
#pragma once

#include "core/random.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The growing end of a stalk.
struct Apex {
  /// The segment that will be added next, except for its length. Its `frame` has Y along the stalk.
  Piece next;
  /// Seeds the random variation of whatever grows from here.
  RandomKey key;

  /// Returns the apex of a side stalk that starts here, rotated `around` degrees about this stalk
  /// and tilted `aside` degrees away from it. `index` selects its random key, and `radius_ratio`
  /// scales its radius.
  [[nodiscard]] Apex branch(int index, float around, float aside, float radius_ratio) const {
    Apex result{next, key.child(index)};
    result.next.continues = false;
    result.next.frame = next.frame * about_y(around) * about_z(-aside);
    result.next.radius *= radius_ratio;
    return result;
  }
};

/// One stretch of a stalk.
struct Stalk {
  /// In metres.
  float length = 0;
  /// The direction, in the plant's space, toward which the stalk bends. The vector's length is the
  /// total bend, in degrees, of a stalk that is perpendicular to it.
  Vec3 pull{0};
  /// The ratio of the end radius to the start radius.
  float taper = 1;
  /// The number of equal segments that the stretch is divided into.
  int segments = 1;
};

/// Adds the segments of `stalk` to `builder`, starting at `apex`, and moves `apex` to their end.
/// Does nothing if the length is not positive.
inline void extend(Apex& apex, const Stalk& stalk, SkeletonBuilder& builder) {
  if (!(stalk.length > 0)) return;
  const float fraction = 1 / to_float(stalk.segments);
  const float thinning = apex.next.radius * (1 - stalk.taper) * fraction;
  Piece& next = apex.next;
  next.length = stalk.length * fraction;
  for (int segment = 0; segment < stalk.segments; ++segment) {
    next.parent = builder.add(next);
    next.start = next.end();
    next.continues = true;
    next.radius -= thinning;
    const Vec3 rotation = glm::cross(y_axis(next.frame), stalk.pull) * radians(fraction);
    next.frame = glm::normalize(small_rotation(rotation) * next.frame);
  }
}

}  // namespace ramify
