#include "render/camera/framing.hpp"

#include <array>
#include <optional>

#include "models/environment/daylight.hpp"
#include "render/camera/line_of_sight.hpp"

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
  float side = 0;
  float down = 0;
  float up = 0;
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
  constexpr float min_rise = 0.35F;
  if (!land.ground().shadow_catcher || !scene.light.shadows) return subject;
  const Vec3 to_sun = daylight(scene.light, scene.sky).to_sun;
  const float rise = std::max(to_sun.y, min_rise);
  for (std::size_t index = subject.size(); index-- > 0;) {
    const Sphere caster = subject[index];
    const Vec3 foot = caster.center - to_sun * (std::max(caster.center.y, 0.0F) / rise);
    subject.push_back({{foot.x, 0, foot.z}, caster.radius / rise});
  }
  return subject;
}

/// The least angle from `start` up to 90 degrees at which `suits` holds.
std::optional<float> min_angle(float start, const auto& suits) {
  constexpr float stride = 2;
  constexpr int halvings = 10;
  for (int strides = 0; start + stride * to_float(strides) <= 90; ++strides) {
    float good = start + stride * to_float(strides);
    if (!suits(good)) continue;
    float bad = std::max(good - stride, start);
    for (int halving = 0; halving < halvings && bad < good; ++halving) {
      const float middle = (good + bad) / 2;
      (suits(middle) ? good : bad) = middle;
    }
    return good;
  }
  return std::nullopt;
}

class Framer {
 public:
  Framer(const Scene& scene, const Land& land, std::vector<Sphere> subject)
      : camera_(scene.camera),
        land_(land),
        subject_(with_caught_shadow(std::move(subject), scene, land)),
        bounds_(box_around(subject_)) {
    view_.width = scene.image.width;
    view_.height = scene.image.height;
    view_.perspective = camera_.projection == Projection::perspective;
    target_ = camera_.look_at ? placed(*camera_.look_at) : bounds_.center();
    const float fill = 1 - 2 * camera_.margin;
    room_ = {fill * to_float(view_.width) / to_float(view_.height),
             land.exists() ? std::max(fill - 2 * foreground, fill / 2) : fill, fill};
    view_.scale = to_float(view_.height) / 2 / half_height_at_unit_depth();
  }

  /// As the scene asks, whatever the land may hide.
  void place_camera() {
    if (camera_.position) {
      view_.eye = placed(*camera_.position);
      view_.face(direction_or(target_ - view_.eye, {0, 0, -1}));
      if (!view_.perspective) fit_orthographic(false);
    } else if (!view_.perspective) {
      look_down_by(camera_.elevation.value_or(land_.exists() ? 20 : 0));
      view_.eye = target_ - view_.forward * (4 * bounds_.sphere().radius);
      fit_orthographic(!camera_.look_at);
    } else if (camera_.elevation || !land_.exists()) {
      back_away(camera_.elevation.value_or(0));
      stay_above_ground();
    } else {
      stand_on_ground();
    }
  }

  /// Whether all of them are in the picture, but for what a negative margin crops.
  [[nodiscard]] bool holds(std::span<const Sphere> spheres) const {
    constexpr float rounding = 1.001F;
    const float edge = std::max(1 - 2 * camera_.margin, 1.0F) * rounding / view_.scale;
    const Room half{edge * to_float(view_.width) / 2, edge * to_float(view_.height) / 2,
                    edge * to_float(view_.height) / 2};
    const Reach reach = reach_of(spheres, view_, view_.eye, view_.perspective ? half : Room{});
    const Room allowed = view_.perspective ? Room{} : half;
    return std::max(reach.left, reach.right) <= allowed.side && reach.down <= allowed.down &&
           reach.up <= allowed.up;
  }

  /// If the land hides the subject, or has pushed the camera off it, rises to the lowest elevation
  /// from which all of it shows. Returns false, and changes nothing, if there is none.
  bool rise_clear_of_land(bool is_scattered) {
    // A rise in the ground may hide a plant's foot, and a hill many of a scatter's plants.
    constexpr float foot_share = 0.15F;
    if (!view_.perspective || !land_.exists()) return true;
    const float tolerated_share = is_scattered ? 0.5F : 0.02F;
    if (holds(subject_) && hidden_share(foot_share) <= tolerated_share) return true;

    const View first_choice = view_;
    const float eye_height = camera_.elevation ? min_eye_height() : standing_eye_height();
    const auto shows_all_from = [&](float elevation) {
      back_away(elevation);
      return view_.eye.y >= ground_under(view_.eye) + eye_height &&
             hidden_share(foot_share) <= tolerated_share && (is_scattered || shows_foot());
    };
    const std::optional<float> elevation = min_angle(camera_.elevation.value_or(0), shows_all_from);
    view_ = first_choice;
    if (elevation) back_away(*elevation);
    return elevation.has_value();
  }

  [[nodiscard]] Framing framing() const {
    Framing result{view_, std::max(view_.depth_of(target_), 1e-6F)};
    result.view.near = view_.perspective ? result.focus * near_share : -room_for_near_ground();
    return result;
  }

 private:
  /// The camera's right is that of its azimuth, even when it looks straight down.
  void look_down_by(float elevation) {
    view_.face(-direction_at(camera_.azimuth, elevation),
               glm::cross(world_up, direction_at(camera_.azimuth, 0)));
  }

  /// Of the parts of the subject that stand at least `min_height` above the ground, counted in
  /// the subject's height, the share that the land hides.
  [[nodiscard]] float hidden_share(float min_height) const {
    constexpr std::size_t enough = 100;
    int tried = 0;
    int hidden = 0;
    for (std::size_t index = 0; index < subject_.size(); index += subject_.size() / enough + 1) {
      const Vec3& point = subject_[index].center;
      if (point.y < ground_under(point) + min_height * bounds_.size().y) continue;
      ++tried;
      if (is_hidden_by_land(point, view_, land_)) ++hidden;
    }
    return to_float(hidden) / to_float(std::max(tried, 1));
  }

  /// Whether the camera sees, over the grass, nearly down to the subject's lowest point.
  [[nodiscard]] bool shows_foot() const {
    const float height = bounds_.size().y;
    const float grass_height = std::min(0.6F, height / 20);
    Vec3 foot =
        std::ranges::min(subject_, {}, [](const Sphere& sphere) { return sphere.center.y; }).center;
    foot.y = std::max(foot.y, ground_under(foot) + grass_height / 2);
    return !is_hidden_by_land(foot, view_, land_, grass_height);
  }

  /// An orthographic view's rays start from a plane through its eye, which may dip under the
  /// ground. This is how far behind that plane they must start for the ground to fill the picture.
  [[nodiscard]] float room_for_near_ground() const {
    constexpr int cells = 8;
    constexpr int max_rounds = 16;
    /// A view this nearly level is a section through the land.
    constexpr float min_descent = 0.01F;
    const float descent = -view_.forward.y;
    if (!land_.exists() || descent < min_descent) return 0;

    // It covers the grass, and the land's rise between the points that are tried.
    const float spare_height = 1 + to_float(view_.height) / view_.scale / 20;
    float room = 0;
    for (int round = 0; round < max_rounds && room < land_.extent(); ++round) {
      float deepest = 0;
      for (int point = 0; point < (cells + 1) * (cells + 1); ++point) {
        const Vec2 pixel = Vec2{point % (cells + 1), point / (cells + 1)} / to_float(cells) * 2.0F *
                           view_.center();
        const Vec3 start = view_.unproject({pixel.x, pixel.y, view_.inverse_depth_at(-room)});
        deepest = std::max(deepest, ground_under(start) - start.y);
      }
      if (deepest == 0) break;
      room += (deepest + spare_height) / descent;
    }
    return room;
  }

  [[nodiscard]] float half_height_at_unit_depth() const {
    return portable::tan(radians(camera_.fov / 2));
  }

  [[nodiscard]] float ground_under(const Vec3& point) const {
    return land_.surface_height({point.x, point.z});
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
    look_down_by(elevation);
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

  [[nodiscard]] float min_eye_height() const { return bounds_.size().y / 50; }

  [[nodiscard]] float standing_eye_height() const {
    const float height = bounds_.size().y;
    return std::max(std::min(1.3F, 0.27F * height), 0.125F * height);
  }

  void stay_above_ground() {
    if (!land_.exists()) return;
    view_.eye.y = std::max(view_.eye.y, ground_under(view_.eye) + min_eye_height());
  }

  /// Looks from low down, so that the plant stands against the sky.
  void stand_on_ground() {
    const float eye_height = standing_eye_height();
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
  std::vector<Sphere> subject_;
  Box bounds_;
  Vec3 target_{};
  Room room_{};
  View view_;
};

}  // namespace

// The plainest camera is kept whenever it serves, since a scene's version pins it.
Framing frame_scene(const Scene& scene, const Land& land, const Subject& subject) {
  // With nothing to look at, it looks where a tree would stand.
  std::vector<Sphere> spheres = subject.at_rest;
  if (spheres.empty()) spheres.push_back({{0, 4, 0}, 4});

  std::optional<Framer> framer(std::in_place, scene, land, spheres);
  framer->place_camera();
  if (scene.camera.position) return framer->framing();

  if (!framer->holds(subject.in_wind)) {
    spheres.insert(spheres.end(), subject.in_wind.begin(), subject.in_wind.end());
    framer.emplace(scene, land, std::move(spheres)).place_camera();
  }
  const bool is_clear = framer->rise_clear_of_land(subject.is_scattered);
  Framing framing = framer->framing();
  framing.misses_subject = !is_clear;
  return framing;
}

}  // namespace ramify
