// Blends sprites (round particles) into a StrokeLayer with analytic motion blur, as part of the
// kernel in stroke_scan.cpp. A pixel gets the sprite's coverage averaged over the time that the
// shutter is open, so the total coverage does not depend on the sprite's speed.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_RASTER_SPRITE_SCAN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_RASTER_SPRITE_SCAN_INL
#undef RAMIFY_RASTER_SPRITE_SCAN_INL
#else
#define RAMIFY_RASTER_SPRITE_SCAN_INL
#endif

#include "raster/blended/coverage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// Blends one sprite. `stroke` is the line that stands for it in the depth sort (see
/// screen_shape.hpp), and runs along its path on the screen.
class SpriteScanner {
 public:
  HWY_INLINE SpriteScanner(const Stroke& stroke, const ScreenShape& screen_shape)
      : stroke_(stroke), screen_shape_(screen_shape) {
    const Vec2 run{stroke.end.x - stroke.start.x, stroke.end.y - stroke.start.y};
    const float length = glm::length(run);
    // A shorter path has no reliable direction.
    constexpr float min_path_pixels = 1e-3F;
    if (length > min_path_pixels) heading_ = run / length;
    // Even a sprite at rest is swept over one pixel, which antialiases its leading and trailing
    // edges.
    half_length_ = std::max(length, 1.0F) / 2;
  }

  /// Blends the sprite into one SIMD vector of pixels. `scan_strip` (coverage-inl.hpp) calls this.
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
    const Floats weight = screen_shape_.adds_light
                              ? lanes.additive_weight(shows, inverse_depth, coverage)
                              : lanes.composite(shows, inverse_depth, min(coverage, 1.0F), false);
    lanes.add(stroke_, stroke_.color, weight, inverse_depth, !screen_shape_.adds_light);
  }

 private:
  /// Returns the length of the disk's chord that passes over a pixel, averaged over four lines
  /// across the pixel. `along` and `aside` locate the pixel's centre from the middle of the path.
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

  /// Returns the integral of a soft sprite's opacity, (1 - d²)² at d radii from its centre, along
  /// the chord that passes over the pixel's centre.
  [[nodiscard]] HWY_INLINE Floats soft_sweep(Floats along, Floats aside) const {
    const float per_radius = 1 / screen_shape_.radius;
    const Floats half_chord_squared = max(1.0F - square(aside * per_radius), 0.0F);
    const Floats half_chord = sqrt(half_chord_squared);
    const auto integral_to = [&](Floats position) HWY_ATTR {
      const Floats s = clamp(position * per_radius, -half_chord, half_chord);
      return s * (square(half_chord_squared) +
                  square(s) * (0.2F * square(s) - half_chord_squared * (2 / 3.0F)));
    };
    return max(integral_to(along + half_length_) - integral_to(along - half_length_), 0.0F) *
           screen_shape_.radius;
  }

  const Stroke& stroke_;
  const ScreenShape& screen_shape_;
  /// The unit direction of the path, and half its length in pixels.
  Vec2 heading_{1, 0};
  float half_length_;
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
