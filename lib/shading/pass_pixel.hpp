// What each pixel of a band shows, apart from its colour: the raw material of the passes.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/color.hpp"

namespace ramify {

/// One surface or stroke, in one pixel.
struct PassSample {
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
class PassPixel {
 public:
  /// Where nothing shows. It is finite, so that a compositor's arithmetic makes no NaN of it.
  static constexpr float no_depth = 1e10F;

  void add(const PassSample& sample) {
    if (!(sample.share > 0)) return;
    // A mean of two depths would be a place where there is nothing.
    if (sample.share > greatest_share_) {
      greatest_share_ = sample.share;
      depth = sample.depth;
    }
    normal += sample.normal * sample.share;
    albedo += sample.albedo * sample.share;
    std::size_t slot = 0;
    while (slot < object_count_ && objects_[slot].object != sample.object) ++slot;
    if (slot == objects_.size()) return;
    if (slot == object_count_) objects_[object_count_++] = {sample.object, 0};
    objects_[slot].share += sample.share;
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

/// Indexed like the band's BandPixels.
using PassPixels = std::vector<PassPixel>;

}  // namespace ramify
