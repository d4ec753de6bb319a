// The radius and the colour that are drawn along a limb: those of its segments, with the flare of
// the trunk's foot, the swelling at forks and the grey of dead wood. Tubes and vectors share them.
#pragma once

#include "geometry/primitives.hpp"
#include "vegetation/growth/grower.hpp"
#include "vegetation/wood/limb_contours.hpp"

namespace ramify {

/// Returns the number of bark ridges around a limb whose radius is `relative_radius` times the
/// trunk's.
inline int bark_ridges(const Bark& bark, float relative_radius) {
  constexpr int min_ridges = 3;
  return std::max(min_ridges,
                  ceil_to_int(to_float(bark.ridges) * std::sqrt(std::min(relative_radius, 1.0F))));
}

/// Returns the Ring::maturity of such a limb.
inline float bark_maturity(float relative_radius) {
  // Furrows deepen from this fraction of their depth, between these fractions of the trunk's
  // radius.
  constexpr float twig_maturity = 0.32F;
  constexpr float smooth_radius = 0.02F;
  constexpr float furrowed_radius = 0.38F;
  return blend(twig_maturity, 1.0F,
               std::sqrt(smoothstep(smooth_radius, furrowed_radius, relative_radius)));
}

/// Returns what is added to every bark distance of a plant, so that no two trunks have the same
/// pattern.
inline float bark_offset_of(const Grower& grower) {
  constexpr float max_bark_offset = 200;
  return grower.root().key.child(knot_stream).between(0, max_bark_offset);
}

/// Returns a factor on the colour of a plant's bark. Some trunks are paler than their neighbours,
/// and some greener with algae.
inline Color bark_tint_of(const PlantInstance& instance) {
  constexpr float brightness_variation = 0.8F;
  constexpr Color algae{-0.16F, 0, -0.4F};
  const Vec3 random =
      instance.key.child(knot_stream).in_cube() * std::min(instance.color_variation, 0.5F);
  return (1.0F + algae * random.x) * (1 + brightness_variation * random.y);
}

/// The profile of the limbs of one plant instance. The parameter t runs from 0 to 1 along a
/// segment.
class LimbProfile {
 public:
  LimbProfile(const Plant& plant, const Grower& grower)
      : root_flare_(plant.habit.root_flare),
        per_trunk_radius_(1 / grower.root().limb_radius),
        tint_(bark_tint_of(grower.instance())) {}

  /// Returns the fraction by which the root flare widens a limb at `bark_distance`, the distance
  /// along the limb in radii. It is 0 except near the base of the trunk.
  [[nodiscard]] float flare_at(const Shoot& shoot, float bark_distance) const {
    return shoot.is_on_trunk && bark_distance < foot_height
               ? root_flare_ * flare_profile(bark_distance)
               : 0;
  }
  /// Returns the drawn radius at a shoot's start.
  [[nodiscard]] float radius_of(const Shoot& shoot) const {
    return shoot.radius * shoot.bulge * (1 + flare_at(shoot, shoot.bark_distance));
  }
  /// Returns the drawn radius at a segment's end.
  [[nodiscard]] float end_radius_of(const LimbSegment& segment) const {
    const Shoot& next = segment.next;
    return segment.end_radius() * next.bulge * (1 + flare_at(next, next.bark_distance));
  }
  [[nodiscard]] float radius_at(const LimbSegment& segment, float t) const {
    const Shoot& shoot = segment.shoot;
    const Shoot& next = segment.next;
    const float rest = 1 - t;
    const float bulge = (shoot.bulge - 1) * square(square(rest)) + (next.bulge - 1) * t * t * t;
    const float flare = flare_at(shoot, blend(shoot.bark_distance, next.bark_distance, t));
    return segment.radius_at(t) * (1 + bulge) * (1 + flare);
  }

  /// Returns a radius as a fraction of the trunk's.
  [[nodiscard]] float relative(float radius) const { return radius * per_trunk_radius_; }
  /// Returns the colour of a shoot's wood where it has the given radius.
  [[nodiscard]] Color color_of(const Bark& bark, const Shoot& shoot, float radius) const {
    constexpr float max_weathering = 0.8F;
    constexpr float weathered_decay = 0.3F;
    const Color living = bark_color(bark, relative(radius)) * tint_;
    if (shoot.decay == 0) return living;
    return blend(living, weathered_wood,
                 max_weathering * smoothstep(0, weathered_decay, shoot.decay));
  }

  /// Returns the number of straight pieces that keeps a segment's outline within `flatness`.
  [[nodiscard]] int subdivisions_for(const LimbSegment& segment, float pixels_per_unit,
                                     float flatness) const {
    // Estimates of how far the outline departs from a straight line: in radii for the flare, and in
    // lengths per radian of bend.
    constexpr float flare_error = 12;
    constexpr float bend_error = 0.25F;
    const Shoot& shoot = segment.shoot;
    const float bend = glm::distance(shoot.tangent, shoot.direction) +
                       glm::distance(segment.next.tangent, shoot.direction);
    const float swell = 2 * std::abs(shoot.bulge - 1) + segment.next.bulge - 1 +
                        segment.taper_delay * (1 - segment.end_radius() / (shoot.radius + 1e-20F)) +
                        flare_error * flare_at(shoot, shoot.bark_distance);
    // The error of a chord falls with the square of the number of subdivisions.
    const float error =
        (bend_error * shoot.length * bend * segment.curvature + swell * shoot.radius) *
        pixels_per_unit;
    return std::clamp(ceil_to_int(std::sqrt(error / flatness)), 1, max_subdivisions);
  }

  static constexpr int max_subdivisions = 48;

 private:
  float root_flare_;
  float per_trunk_radius_;
  Color tint_;
};

/// Returns how far a trunk must extend into the ground for no gap to show under it on a slope.
inline float buried_length(const PlantInstance& instance, float core_radius, float flared_radius) {
  constexpr float buried_radii = 1.2F;
  return buried_radii * core_radius + glm::length(instance.slope) * flared_radius;
}

}  // namespace ramify
