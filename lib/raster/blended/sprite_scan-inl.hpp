// The inner loop for motes. A pixel takes the mean, over the time that the shutter is open, of what
// the moving mote covers of it; so a mote gives the same sum at any speed, and at any size.

// Highway compiles this header once for each target.
#if defined(RAMIFY_RASTER_SPRITE_SCAN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_SPRITE_SCAN_INL
#undef RAMIFY_RASTER_SPRITE_SCAN_INL
#else
#define RAMIFY_RASTER_SPRITE_SCAN_INL
#endif

#include "raster/blended/coverage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

class SpriteScanner {
 public:
  HWY_INLINE SpriteScanner(const Stroke& stroke, const ScreenShape& screen_shape)
      : stroke_(stroke), screen_shape_(screen_shape) {
    const Vec2 run{stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y};
    const float length = glm::length(run);
    if (length > 1e-3F) heading_ = run / length;
    // Even at rest it is swept over a pixel, which smooths the two edges that cross its path.
    half_length_ = std::max(length, 1.0F) / 2;
  }

  HWY_INLINE void blend_lanes(const BlockLanes& lanes) const {
    const ScreenPoint middle = stroke_.middle();
    const Floats x = lanes.x_from(middle.x) + 0.5F;
    const Floats y = lanes.y_from(middle.y) + 0.5F;
    const Floats along = x * heading_.x + y * heading_.y;
    const Floats inverse_depth =
        blend(Floats(stroke_.start.inverse_depth), stroke_.end.inverse_depth,
              saturate(0.5F + along * (0.5F / half_length_)));
    const Mask shows = lanes.may_show(inverse_depth);
    if (!any(shows)) return;
    const Floats aside = y * heading_.x - x * heading_.y;
    const Floats swept =
        screen_shape_.is_soft ? soft_sweep(along, aside) : hard_sweep(along, aside);
    const Floats coverage = swept * (screen_shape_.opacity / (2 * half_length_));
    if (screen_shape_.adds_light)
      return lanes.add(Vec3s(stroke_.color) * lanes.shine(shows, inverse_depth, coverage));
    const Floats share = lanes.cover(shows, inverse_depth, min(coverage, 1.0F), false);
    lanes.add(Vec3s(stroke_.color) * share);
    lanes.report(stroke_, share, inverse_depth, stroke_.color);
  }

 private:
  /// The length of a disk's chord that passes over the pixel: the mean of four, across it.
  [[nodiscard]] HWY_INLINE Floats hard_sweep(Floats along, Floats aside) const {
    Floats sum = 0;
    for (const float offset : {-0.375F, -0.125F, 0.125F, 0.375F}) {
      const Floats half_chord =
          sqrt(max(ramify::square(screen_shape_.radius) - square(aside + offset), 0.0F));
      sum +=
          max(min(along + half_length_, half_chord) - max(along - half_length_, -half_chord), 0.0F);
    }
    return sum * 0.25F;
  }

  /// The integral of (1 - d²)² along that chord, for a distance d in radii.
  [[nodiscard]] HWY_INLINE Floats soft_sweep(Floats along, Floats aside) const {
    const float per_radius = 1 / screen_shape_.radius;
    const Floats room = max(1.0F - square(aside * per_radius), 0.0F);
    const Floats half_chord = sqrt(room);
    const auto integral_to = [&](Floats place) HWY_ATTR {
      const Floats s = clamp(place * per_radius, -half_chord, half_chord);
      return s * (square(room) + square(s) * (0.2F * square(s) - room * (2 / 3.0F)));
    };
    return max(integral_to(along + half_length_) - integral_to(along - half_length_), 0.0F) *
           screen_shape_.radius;
  }

  const Stroke& stroke_;
  const ScreenShape& screen_shape_;
  Vec2 heading_{1, 0};
  float half_length_;
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
