#include "render/framing.hpp"

#include <array>

#include "models/sky/daylight.hpp"

namespace ramify {
namespace {

/// The near plane's depth, over the subject's.
constexpr float near_share = 1e-3F;
/// On the ground, the subject leaves this share of the picture below it for the foreground.
constexpr float foreground = 0.07F;

/// How far the subject reaches to each side: the greatest of offset + slope * depth, for an offset
/// that way and a depth behind `origin`.
struct Reach {
  float left = -infinity;
  float right = -infinity;
  float down = -infinity;
  float up = -infinity;
  float front = -infinity;
};

/// Half the picture that the subject may fill, over half the picture's height.
struct Room {
  float side;
  float down;
  float up;
};

Reach reach_of(std::span<const Sphere> subject, const View& view, const Vec3& origin,
               const Room& slope) {
  Reach reach;
  for (const Sphere& sphere : subject) {
    const Vec3 offset = sphere.center - origin;
    const float x = glm::dot(offset, view.right);
    const float y = glm::dot(offset, view.up);
    const float depth = glm::dot(offset, view.forward);
    reach.left = std::max(reach.left, sphere.radius - x - slope.side * depth);
    reach.right = std::max(reach.right, sphere.radius + x - slope.side * depth);
    reach.down = std::max(reach.down, sphere.radius - y - slope.down * depth);
    reach.up = std::max(reach.up, sphere.radius + y - slope.up * depth);
    reach.front = std::max(reach.front, sphere.radius - depth);
  }
  return reach;
}

/// A shadow that ends at the picture's edge could not be laid over a larger plate. That of a very
/// low sun is cut all the same, or the subject would be a speck.
std::vector<Sphere> with_caught_shadow(std::vector<Sphere> subject, const Scene& scene,
                                       const Land& land) {
  constexpr float least_rise = 0.35F;
  if (!land.ground().shadow_catcher || !scene.light.shadows) return subject;
  const Vec3 to_sun = daylight(scene.light, scene.sky).to_sun;
  const float rise = std::max(to_sun.y, least_rise);
  for (std::size_t index = subject.size(); index-- > 0;) {
    const Sphere caster = subject[index];
    const Vec3 foot = caster.center - to_sun * (std::max(caster.center.y, 0.0F) / rise);
    subject.push_back({{foot.x, 0, foot.z}, caster.radius / rise});
  }
  return subject;
}

class Framer {
 public:
  Framer(const Scene& scene, const Land& land, std::span<const Sphere> subject)
      : camera_(scene.camera), land_(land), subject_(subject) {
    view_.width = scene.image.width;
    view_.height = scene.image.height;
    view_.perspective = camera_.projection == Projection::perspective;
    for (const Sphere& sphere : subject) bounds_.add(sphere.center, sphere.radius);
    target_ = camera_.look_at ? placed(*camera_.look_at) : bounds_.center();
    const float fill = 1 - 2 * camera_.margin;
    room_ = {fill * to_float(view_.width) / to_float(view_.height),
             land.exists() ? std::max(fill - 2 * foreground, fill / 2) : fill, fill};
    view_.scale = to_float(view_.height) / 2 / half_height_at_unit_depth();
  }

  Framing frame() {
    if (camera_.position) {
      view_.eye = placed(*camera_.position);
      view_.face(direction_or(target_ - view_.eye, {0, 0, -1}));
      if (!view_.perspective) fit_orthographic(false);
    } else if (!view_.perspective) {
      view_.face(
          -direction_at(camera_.azimuth, camera_.elevation.value_or(land_.exists() ? 20 : 0)));
      view_.eye = target_ - view_.forward * (4 * bounds_.sphere().radius);
      fit_orthographic(!camera_.look_at);
    } else if (camera_.elevation || !land_.exists()) {
      back_away(camera_.elevation.value_or(0));
      stay_above_ground();
    } else {
      stand_on_ground();
    }
    const float focus = std::max(view_.depth_of(target_), 1e-6F);
    view_.near = view_.perspective ? focus * near_share : 0;
    return {view_, focus};
  }

 private:
  [[nodiscard]] float half_height_at_unit_depth() const {
    return portable::tan(radians(camera_.fov / 2));
  }

  [[nodiscard]] float ground_under(const Vec3& point) const {
    const float height = land_.height({point.x, point.z});
    return land_.water() ? std::max(height, land_.water()->level) : height;
  }

  [[nodiscard]] Vec3 placed(const Vec3& point) const {
    return camera_.above_ground ? point + world_up * ground_under(point) : point;
  }

  void fit_orthographic(bool may_slide) {
    Reach reach = reach_of(subject_, view_, view_.eye, {0, 0, 0});
    float half_height = std::max({reach.left / room_.side, reach.right / room_.side,
                                  reach.down / room_.down, reach.up / room_.up});
    if (may_slide) {
      half_height = std::max((reach.left + reach.right) / (2 * room_.side),
                             (reach.down + reach.up) / (room_.down + room_.up));
      slide(reach, half_height * (room_.up - room_.down));
    }
    view_.scale = to_float(view_.height) / camera_.view_height.value_or(2 * half_height);
  }

  /// Centres the subject, and then leaves `more_above` more room above it than below.
  void slide(const Reach& reach, float more_above) {
    view_.eye += view_.right * ((reach.right - reach.left) / 2) +
                 view_.up * ((reach.up - reach.down - more_above) / 2);
  }

  /// The nearest place from which the subject fits, looking this steeply down.
  void back_away(float elevation) {
    view_.face(-direction_at(camera_.azimuth, elevation));
    const float unit = half_height_at_unit_depth();
    const Room slope{room_.side * unit, room_.down * unit, room_.up * unit};
    const Reach reach = reach_of(subject_, view_, target_, slope);
    float distance = camera_.look_at ? std::max({reach.left / slope.side, reach.right / slope.side,
                                                 reach.down / slope.down, reach.up / slope.up})
                                     : std::max((reach.left + reach.right) / (2 * slope.side),
                                                (reach.down + reach.up) / (slope.down + slope.up));
    distance = std::max(distance, 1.05F * reach.front);
    view_.eye = target_ - view_.forward * distance;
    if (camera_.look_at) return;
    // A wide subject stands near the foot of the picture, and leaves the spare room to the sky.
    const float spare = distance * (slope.down + slope.up) - (reach.down + reach.up);
    slide(reach, distance * (slope.up - slope.down) - (land_.exists() ? 0.6F * spare : 0));
  }

  void stay_above_ground() {
    if (!land_.exists()) return;
    view_.eye.y = std::max(view_.eye.y, ground_under(view_.eye) + bounds_.size().y / 50);
  }

  /// Looks from low down, so that the plant stands against the sky.
  void stand_on_ground() {
    const float height = bounds_.size().y;
    const float eye_height = std::max(std::min(1.3F, 0.27F * height), 0.125F * height);
    float elevation = 0;
    for (int round = 0; round < 12; ++round) {
      back_away(elevation);
      const float too_low = ground_under(view_.eye) + eye_height - view_.eye.y;
      const float correction = portable::atan2(too_low, view_.depth_of(target_)) * 180 / pi;
      elevation = std::clamp(elevation + 0.8F * correction, -60.0F, 60.0F);
    }
    stay_above_ground();
  }

  const Camera& camera_;
  const Land& land_;
  std::span<const Sphere> subject_;
  Box bounds_;
  Vec3 target_{};
  Room room_{};
  View view_;
};

}  // namespace

Framing frame_scene(const Scene& scene, const Land& land, std::span<const Sphere> subject) {
  // With nothing to look at, it looks where a tree would stand.
  const std::array absent_tree{Sphere{{0, 4, 0}, 4}};
  if (subject.empty()) subject = absent_tree;
  return Framer(scene, land, with_caught_shadow({subject.begin(), subject.end()}, scene, land))
      .frame();
}

}  // namespace ramify
