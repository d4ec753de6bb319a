#include "render/camera/framing.hpp"

#include <array>
#include <optional>

#include "render/camera/line_of_sight.hpp"

namespace ramify {
namespace {

/// The near plane's depth, as a fraction of the subject's depth.
constexpr float near_fraction = 1e-3F;
/// If there is ground, this fraction of the picture's height is left below the subject.
constexpr float foreground = 0.07F;
/// In degrees. A level orthographic view would see the ground edge on.
constexpr float default_orthographic_elevation = 20;
constexpr float orthographic_distance_in_radii = 4;
/// Where a tree would stand: the subject of a scene that has none.
constexpr Sphere default_subject{{0, 4, 0}, 4};

/// How far the subject sticks out past each side of a pyramid whose apex is at some origin. For a
/// side, it is the maximum over the subject of (offset toward that side) - slope * depth.
struct Reach {
  float left = -infinity;
  float right = -infinity;
  float down = -infinity;
  float up = -infinity;
  float front = -infinity;
};

/// Distances from the picture's centre to the sides, bottom and top of a rectangle in it. Their
/// unit is half the picture's height, or they are slopes of the sides of a view pyramid.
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

/// Adds the subject's shadow on a shadow catcher, because a shadow that is cut by the picture's
/// edge could not be composited over a larger plate. The shadow of a very low sun is cut all the
/// same, or the subject would be tiny.
std::vector<Sphere> with_caught_shadow(std::vector<Sphere> subject, const Scene& scene,
                                       const Land& land) {
  constexpr float min_rise = 0.35F;  // The sine of about 20 degrees.
  if (!land.ground().shadow_catcher || !scene.light.shadows) return subject;
  const Vec3 to_sun = scene.light.to_sun();
  const float rise = std::max(to_sun.y, min_rise);
  for (std::size_t index = subject.size(); index-- > 0;) {
    const Sphere caster = subject[index];
    const Vec3 foot = caster.center - to_sun * (std::max(caster.center.y, 0.0F) / rise);
    subject.push_back({{foot.x, 0, foot.z}, caster.radius / rise});
  }
  return subject;
}

/// Returns the smallest angle from `start` to 90 degrees at which `suits` holds, by stepping and
/// then bisecting.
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

/// Searches for a camera position that shows a subject, given as spheres.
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

  /// Places the camera as the scene asks, without checking whether the land hides the subject.
  void place_camera() {
    if (camera_.position) {
      view_.eye = placed(*camera_.position);
      view_.face(direction_or(target_ - view_.eye, {0, 0, -1}));
      if (!view_.perspective) fit_orthographic(false);
    } else if (!view_.perspective) {
      look_down_by(camera_.elevation.value_or(land_.exists() ? default_orthographic_elevation : 0));
      view_.eye =
          target_ - view_.forward * (orthographic_distance_in_radii * bounds_.sphere().radius);
      fit_orthographic(!camera_.look_at);
    } else if (camera_.elevation || !land_.exists()) {
      back_away(camera_.elevation.value_or(0));
      stay_above_ground();
    } else {
      stand_on_ground();
    }
  }

  /// True if all the spheres are in the picture, except for what a negative margin crops.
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

  /// If the land hides the subject, or has lifted the camera so that the subject leaves the
  /// picture, moves the camera to the lowest elevation from which all of the subject shows. Returns
  /// false, and changes nothing, if there is none.
  bool rise_clear_of_land(bool is_scattered) {
    // A rise in the ground may hide a plant's foot, and a hill many of a scatter's plants.
    constexpr float foot_fraction = 0.15F;
    constexpr float max_hidden_of_specimen = 0.02F;
    constexpr float max_hidden_of_scatter = 0.5F;
    if (!view_.perspective || !land_.exists()) return true;
    const float tolerated_fraction = is_scattered ? max_hidden_of_scatter : max_hidden_of_specimen;
    if (holds(subject_) && hidden_fraction(foot_fraction) <= tolerated_fraction) return true;

    const View first_choice = view_;
    const float eye_height = camera_.elevation ? min_eye_height() : standing_eye_height();
    const auto shows_all_from = [&](float elevation) {
      back_away(elevation);
      return view_.eye.y >= ground_under(view_.eye) + eye_height &&
             hidden_fraction(foot_fraction) <= tolerated_fraction && (is_scattered || shows_foot());
    };
    const std::optional<float> elevation = min_angle(camera_.elevation.value_or(0), shows_all_from);
    view_ = first_choice;
    if (elevation) back_away(*elevation);
    return elevation.has_value();
  }

  [[nodiscard]] Framing framing() const {
    Framing result{rolled_and_shifted(), std::max(view_.depth_of(target_), 1e-6F)};
    result.view.near =
        view_.perspective ? result.focus * near_fraction : -room_for_near_ground(result.view);
    return result;
  }

 private:
  /// Roll and shift apply after the camera is placed, so that they never move it.
  [[nodiscard]] View rolled_and_shifted() const {
    View view = view_;
    view.shift = Vec2{-camera_.shift.x, camera_.shift.y} * to_float(view.height);
    if (camera_.roll == 0) return view;
    const Vec2 turn = on_circle(camera_.roll / 360);
    view.right = view_.right * turn.x - view_.up * turn.y;
    view.up = view_.up * turn.x + view_.right * turn.y;
    return view;
  }

  /// The camera's right is that of its azimuth, even when it looks straight down.
  void look_down_by(float elevation) {
    view_.face(-direction_at(camera_.azimuth, elevation),
               glm::cross(world_up, direction_at(camera_.azimuth, 0)));
  }

  /// Returns the fraction of the subject that the land hides. Parts lower above the ground than
  /// `min_height` times the subject's height are not counted.
  [[nodiscard]] float hidden_fraction(float min_height) const {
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
    constexpr float tallest_grass = 0.6F;
    constexpr float subject_over_grass = 20;
    const float grass_height = std::min(tallest_grass, height / subject_over_grass);
    Vec3 foot =
        std::ranges::min(subject_, {}, [](const Sphere& sphere) { return sphere.center.y; }).center;
    foot.y = std::max(foot.y, ground_under(foot) + grass_height / 2);
    return !is_hidden_by_land(foot, view_, land_, grass_height);
  }

  /// An orthographic view's rays start from a plane through its eye, which may dip under the
  /// ground. This is how far behind that plane they must start for the ground to fill the picture.
  [[nodiscard]] float room_for_near_ground(const View& view) const {
    constexpr int cells = 8;
    constexpr int max_rounds = 16;
    /// A view this nearly level is a section through the land.
    constexpr float min_descent = 0.01F;
    const float descent = -view.forward.y;
    if (!land_.exists() || descent < min_descent) return 0;

    // The spare height allows for grass, and for the land's rise between the points that are
    // tested.
    const float spare_height = 1 + to_float(view.height) / view.scale / 20;
    float room = 0;
    for (int round = 0; round < max_rounds && room < land_.extent(); ++round) {
      float deepest = 0;
      for (int point = 0; point < (cells + 1) * (cells + 1); ++point) {
        const Vec2 pixel = Vec2{point % (cells + 1), point / (cells + 1)} / to_float(cells) *
                           Vec2{view.width, view.height};
        const Vec3 start = view.unproject({pixel.x, pixel.y, view.inverse_depth_at(-room)});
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

  /// Converts a point that the scene gives to world coordinates, following `camera.above_ground`.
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

  /// Moves the camera to the nearest position from which the subject fits, looking down by
  /// `elevation` degrees.
  void back_away(float elevation) {
    look_down_by(elevation);
    const float unit = half_height_at_unit_depth();
    const Room slope{room_.side * unit, room_.down * unit, room_.up * unit};
    const Reach reach = reach_of(subject_, view_, target_, slope);
    float distance = camera_.look_at ? std::max({reach.left / slope.side, reach.right / slope.side,
                                                 reach.down / slope.down, reach.up / slope.up})
                                     : std::max((reach.left + reach.right) / (2 * slope.side),
                                                (reach.down + reach.up) / (slope.down + slope.up));
    constexpr float front_clearance = 1.05F;
    distance = std::max(distance, front_clearance * reach.front);
    view_.eye = target_ - view_.forward * distance;
    if (camera_.look_at) return;
    // A wide subject stands near the foot of the picture, and leaves the spare room to the sky.
    constexpr float spare_room_shift = 0.6F;
    const float spare = distance * (slope.down + slope.up) - (reach.down + reach.up);
    slide(reach,
          distance * (slope.up - slope.down) - (land_.exists() ? spare_room_shift * spare : 0));
  }

  [[nodiscard]] float min_eye_height() const {
    constexpr float subject_over_eye = 50;
    return bounds_.size().y / subject_over_eye;
  }

  /// A crouching person's eye height, but lower for a small subject and higher for a very tall one.
  [[nodiscard]] float standing_eye_height() const {
    constexpr float usual_metres = 1.3F;
    constexpr float max_fraction = 0.27F;
    constexpr float min_fraction = 0.125F;
    const float height = bounds_.size().y;
    return std::max(std::min(usual_metres, max_fraction * height), min_fraction * height);
  }

  void stay_above_ground() {
    if (!land_.exists()) return;
    view_.eye.y = std::max(view_.eye.y, ground_under(view_.eye) + min_eye_height());
  }

  /// Finds by damped iteration the elevation that puts the camera at eye height, so that the plant
  /// is seen against the sky.
  void stand_on_ground() {
    constexpr int rounds = 12;
    constexpr float damping = 0.8F;
    constexpr float max_elevation = 60;
    const float eye_height = standing_eye_height();
    float elevation = 0;
    for (int round = 0; round < rounds; ++round) {
      back_away(elevation);
      const float too_low = ground_under(view_.eye) + eye_height - view_.eye.y;
      const float correction = portable::atan2(too_low, view_.depth_of(target_)) * 180 / pi;
      elevation = std::clamp(elevation + damping * correction, -max_elevation, max_elevation);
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

// The first camera that is tried is kept whenever it shows the subject, since a scene's version
// pins it.
Framing frame_scene(const Scene& scene, const Land& land, const Subject& subject) {
  std::vector<Sphere> spheres = subject.at_rest;
  if (spheres.empty()) spheres.push_back(default_subject);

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
