#include "design/camera_moves.hpp"

#include <cmath>

#include "core/error.hpp"
#include "design/keying.hpp"
#include "render/camera/camera_record.hpp"

namespace ramify {
namespace {

/// Straight up or down, a camera's azimuth would be lost.
constexpr float steepest_elevation = 89;
/// The parameters that place an automatic camera, and that a position overrides.
constexpr std::array automatic_camera_keys{"camera.azimuth", "camera.elevation", "camera.margin"};

float to_tenths(float degrees) { return std::round(degrees * 10) / 10; }

/// True if the camera is automatic, and has tracks that a position would override.
bool moves_by_itself(const Scene& scene) {
  const Shot& shot = *scene.source.shot;
  return !scene.camera.position &&
         std::ranges::any_of(automatic_camera_keys,
                             [&shot](const char* path) { return !shot.key_frames(path).empty(); });
}

/// Sets "position" or "look_at" to a point in the world.
void set_camera_point(SceneDocument& document, const Layout& layout, const std::string& key,
                      Vec3 point) {
  if (document.scene().camera.above_ground) point.y -= layout.on_ground({point.x, point.z}).y;
  const auto rounded = [&layout](float length) {
    return rounded_for(layout.framing.view, layout.framing.target(), length);
  };
  set_value(document, "camera." + key,
            list_json({rounded(point.x), rounded(point.y), rounded(point.z)}));
}

/// Puts the camera at `eye`, looking at `target`. Only what changes or was automatic is written.
void place_camera(SceneDocument& document, const Layout& layout, const Vec3& eye,
                  const Vec3& target) {
  const Camera& camera = document.scene().camera;
  if (moves_by_itself(document.scene())) {
    throw InputError(
        "The camera is placed by keys of its azimuth, elevation or margin, so it can only orbit.");
  }
  const Camera placed = placed_camera(camera, layout.framing);
  if (!camera.position || eye != placed.position)
    set_camera_point(document, layout, "position", eye);
  if (!camera.look_at || target != placed.look_at)
    set_camera_point(document, layout, "look_at", target);
  if (placed.roll != camera.roll)
    set_value(document, "camera.roll", number_json(to_tenths(placed.roll)));
  if (placed.view_height && !camera.view_height)
    set_value(document, "camera.view_height", number_json(*placed.view_height));
  if (camera.position) return;
  for (const char* unused : automatic_camera_keys) unset_value(document, unused);
}

}  // namespace

float camera_elevation(const View& view) {
  const float level_part = glm::length(Vec2{view.forward.x, view.forward.z});
  return portable::atan2(-view.forward.y, level_part) * 180 / pi;
}

void orbit_camera(SceneDocument& document, const Layout& layout, Vec2 by) {
  const Camera& camera = document.scene().camera;
  const View& view = layout.framing.view;
  const float elevation =
      std::clamp(camera_elevation(view) + by.y, -steepest_elevation, steepest_elevation);
  if (!camera.position) {
    // Between keys, a wrapped angle would turn the long way round.
    const float azimuth = camera.azimuth + by.x;
    const bool wraps = std::abs(azimuth) > any_angle.max ||
                       document.scene().source.shot->key_frames("camera.azimuth").empty();
    set_value(document, "camera.azimuth",
              number_json(to_tenths(wraps ? std::remainder(azimuth, 360.0F) : azimuth)));
    if (by.y != 0) set_value(document, "camera.elevation", number_json(to_tenths(elevation)));
    return;
  }
  const float azimuth = portable::atan2(-view.forward.x, -view.forward.z) * 180 / pi + by.x;
  const Vec3 target = layout.framing.target();
  place_camera(document, layout, target + direction_at(azimuth, elevation) * layout.framing.focus,
               target);
}

void pan_camera(SceneDocument& document, const Layout& layout, Vec2 by) {
  const Framing& framing = layout.framing;
  const Vec3 step = layout.point_at(Vec2{0}, framing.focus) - layout.point_at(by, framing.focus);
  place_camera(document, layout, framing.view.eye + step, framing.target() + step);
}

void dolly_camera(SceneDocument& document, const Layout& layout, float factor) {
  const View& view = layout.framing.view;
  const Vec3 target = layout.framing.target();
  if (view.perspective)
    return place_camera(document, layout, blend(target, view.eye, factor), target);
  set_value(document, "camera.view_height",
            number_json(rounded_for(view, target, factor * to_float(view.height) / view.scale)));
}

void aim_camera(SceneDocument& document, const Layout& layout, const Vec3& target) {
  const View& view = layout.framing.view;
  // An orthographic camera slides, so that its picture keeps its angle.
  place_camera(document, layout,
               view.perspective ? view.eye : target - view.forward * layout.framing.focus, target);
}

void fix_camera(SceneDocument& document, const Layout& layout) {
  if (!moves_by_itself(document.scene()))
    place_camera(document, layout, layout.framing.view.eye, layout.framing.target());
}

void keep_camera_above_ground(SceneDocument& document, const Layout& layout) {
  // In metres. From any lower, the grass would fill the picture.
  constexpr float min_height = 0.5F;
  if (!layout.land->exists()) return;
  const Scene scene = document.edited_scene();
  const View view = layout.framing_of(scene).view;
  const auto height_of = [&layout](const Vec3& eye) {
    return eye.y - layout.on_ground({eye.x, eye.z}).y;
  };

  if (scene.camera.position) {
    // If the scene already had the camera lower than that, but above the ground, it may stay so
    // low.
    const float height_before = height_of(layout.framing.view.eye);
    const float wanted = height_before > 0 ? std::min(height_before, min_height) : min_height;
    const float shortfall = wanted - height_of(view.eye);
    const Vec3& at = *scene.camera.position;
    if (shortfall > 0) {
      const float raised = std::round((at.y + shortfall) * 1000) / 1000;
      set_value(document, "camera.position", list_json({at.x, raised, at.z}));
    }
  } else if (const std::optional<float>& elevation = scene.camera.elevation) {
    // Framing raises a perspective camera that would be under the ground. Write the resulting
    // elevation back, so that the scene states where the camera really is.
    const float min_elevation = to_tenths(view.perspective ? camera_elevation(view) : 0);
    if (min_elevation > *elevation)
      set_value(document, "camera.elevation", number_json(min_elevation));
  }
}

float rounded_for(const View& view, const Vec3& point, float length) {
  constexpr double finest = 1e6;
  double steps_per_metre = 1;
  while (steps_per_metre < std::min<double>(view.scale_at(point), finest)) steps_per_metre *= 10;
  // Adding 0 turns -0 into 0.
  return static_cast<float>(std::round(length * steps_per_metre) / steps_per_metre + 0.0);
}

}  // namespace ramify
