#include "models/particles/emission.hpp"

namespace ramify {
namespace {

/// The child of a particle's key that chooses its position on the emitter.
constexpr int position_stream = -2;

/// Returns a random point of the unit sphere whose component along `axis` is `height`.
Vec3 on_parallel(const Vec3& axis, float height, RandomKey key) {
  const Vec2 around =
      on_circle(key.named("around").uniform()) * std::sqrt(std::max(1 - square(height), 0.0F));
  return rotation_to(axis) * Vec3{around.x, height, around.y};
}

}  // namespace

float births_in_frame(const BirthSettings& births, RandomKey key, float screen_area_units) {
  // Random rounding adds this much variance, so it is taken out beforehand.
  constexpr float rounding_variance = 1 / 6.0F;
  const float deviation = std::sqrt(std::max(births.variance - rounding_variance, 0.0F));
  const float count = std::max(births.mean + deviation * key.named("count").normal(), 0.0F);
  const RandomKey rounding = key.named("rounding");
  if (births.per == BirthSettings::Per::frame) return to_float(rounding.stochastic_round(count));
  // Dithering by up to half a particle varies the count from frame to frame. The second factor
  // fades the result out as the expected count falls from a quarter of a particle to none.
  return std::max(count * screen_area_units + rounding.uniform() - 0.5F, 0.0F) *
         saturate(4 * count * screen_area_units);
}

bool place_on_emitter(const EmitterShape& emitter, float seconds,
                      std::span<const EmissionSite> emission_sites, Birth& birth) {
  const RandomKey key = birth.key.child(position_stream);
  const Vec3 axis = emitter.axis ? glm::normalize(*emitter.axis) : birth.normal;
  birth.normal = axis;
  switch (emitter.form) {
    case EmitterShape::Form::point:
      break;
    case EmitterShape::Form::box:
      birth.position += key.in_cube() * emitter.size / 2.0F;
      break;
    case EmitterShape::Form::disk:
      birth.position += on_parallel(axis, 0, key) * (emitter.radius * std::sqrt(key.uniform()));
      break;
    case EmitterShape::Form::ball:
    case EmitterShape::Form::sphere: {
      const bool is_filled = emitter.form == EmitterShape::Form::ball;
      birth.normal = on_parallel(axis, key.between(-1, 1), key);
      birth.position += birth.normal * emitter.radius *
                        (is_filled ? portable::pow(key.child(0).uniform(), 1 / 3.0F) : 1);
      break;
    }
    case EmitterShape::Form::rings: {
      const float degrees = emitter.ring_speed * seconds + emitter.ring_width * key.normal();
      const Vec2 latitude = on_circle(degrees / 360);
      // A shorter ring keeps fewer births, so that their density on the sphere is uniform.
      if (degrees > 180 || key.child(0).uniform() > std::abs(latitude.y)) return false;
      birth.normal = on_parallel(axis, latitude.x, key);
      birth.position += birth.normal * emitter.radius;
      break;
    }
    case EmitterShape::Form::foliage: {
      if (emission_sites.empty()) return false;
      const EmissionSite& site =
          emission_sites[key.index_below(static_cast<int>(emission_sites.size()))];
      birth.position = site.position;
      birth.colors = {site.color, site.color};
      break;
    }
  }
  return true;
}

}  // namespace ramify
