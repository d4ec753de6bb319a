// The per-pixel data behind the compositing passes (extra channels of an EXR file): depth, normal,
// albedo and object coverage. BandShader accumulates it while shading a band (a rectangle of the
// image), and PassWriter (film/exr_passes.hpp) copies it to the image.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/color.hpp"

namespace ramify {

/// The contribution of one surface or stroke (a projected thin line or flat shape) to one pixel.
struct PassSample {
  /// The fraction of the pixel that the surface covers, after occlusion.
  float weight = 0;
  /// The distance along the view's axis.
  float depth = 0;
  /// A unit vector in world space.
  Vec3 normal{};
  Color albedo{};
  /// An index into the scene's objects, or `ground_object` or `water_object` (models/world.hpp).
  int object = 0;
};

/// The total fraction of a pixel that one object covers.
struct ObjectWeight {
  int object = 0;
  float weight = 0;
};

/// Accumulates the samples of one pixel.
class PassPixel {
 public:
  /// The depth of an empty pixel. It is finite, so that a compositor's arithmetic cannot make a
  /// NaN.
  static constexpr float no_depth = 1e10F;
  /// The number of objects tracked per pixel. The image keeps only those with the most coverage
  /// (`cryptomatte_ranks` in film/exr_passes.cpp).
  static constexpr std::size_t max_objects = 12;

  void add(const PassSample& sample) {
    if (!(sample.weight > 0)) return;
    // Depths are not averaged, because the mean of two depths is a position where there is nothing.
    if (sample.weight > max_weight_) {
      max_weight_ = sample.weight;
      depth = sample.depth;
    }
    normal += sample.normal * sample.weight;
    albedo += sample.albedo * sample.weight;
    std::size_t slot = 0;
    while (slot < object_count_ && objects_[slot].object != sample.object) ++slot;
    if (slot == objects_.size()) return;
    if (slot == object_count_) objects_[object_count_++] = {sample.object, 0};
    objects_[slot].weight += sample.weight;
  }

  /// Returns the objects in the order that they were first added. Any after the first `max_objects`
  /// are dropped.
  [[nodiscard]] std::span<const ObjectWeight> objects() const {
    return std::span(objects_).first(object_count_);
  }

  /// The depth of the sample with the greatest weight.
  float depth = no_depth;
  /// The normal and the albedo are premultiplied by coverage, as the colour is.
  Vec3 normal{0};
  Color albedo{0};

 private:
  float max_weight_ = 0;
  std::size_t object_count_ = 0;
  std::array<ObjectWeight, max_objects> objects_{};
};

/// The pass data of a band, indexed like its BandPixels.
using PassPixels = std::vector<PassPixel>;

}  // namespace ramify
