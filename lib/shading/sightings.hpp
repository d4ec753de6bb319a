// What each pixel of a band shows, apart from its colour: the raw material of the passes.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/color.hpp"

namespace ramify {

/// One surface or stroke, in one pixel.
struct Sighting {
  float share = 0;
  float depth = 0;
  Vec3 normal{};
  Color albedo{};
  /// As in a Material.
  int object = 0;
};

struct ObjectShare {
  int object = 0;
  float share = 0;
};

/// The sum of a pixel's sightings.
class PixelSight {
 public:
  /// Where nothing shows. It is finite, so that a compositor's arithmetic makes no NaN of it.
  static constexpr float no_depth = 1e10F;

  void add(const Sighting& sighting) {
    if (!(sighting.share > 0)) return;
    // A mean of two depths would be a place where there is nothing.
    if (sighting.share > greatest_share_) {
      greatest_share_ = sighting.share;
      depth = sighting.depth;
    }
    normal += sighting.normal * sighting.share;
    albedo += sighting.albedo * sighting.share;
    std::size_t slot = 0;
    while (slot < object_count_ && objects_[slot].object != sighting.object) ++slot;
    if (slot == objects_.size()) return;
    if (slot == object_count_) objects_[object_count_++] = {sighting.object, 0};
    objects_[slot].share += sighting.share;
  }

  /// The first dozen that were seen.
  [[nodiscard]] std::span<const ObjectShare> objects() const {
    return std::span(objects_).first(object_count_);
  }

  /// Of whatever covers the most.
  float depth = no_depth;
  /// Both are premultiplied by coverage, as the colour is.
  Vec3 normal{0};
  Color albedo{0};

 private:
  float greatest_share_ = 0;
  std::size_t object_count_ = 0;
  std::array<ObjectShare, 12> objects_{};
};

/// Indexed like the band's Pixels.
using Sights = std::vector<PixelSight>;

}  // namespace ramify
