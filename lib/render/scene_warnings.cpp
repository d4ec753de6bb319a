#include "render/scene_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "render/camera/line_of_sight.hpp"
#include "scene/animation/shot.hpp"

namespace ramify {
namespace {

bool has_anything_to_draw(const Plant& plant) {
  return !plant.sheet.points.empty() || plant.rock ||
         std::ranges::any_of(plant.skeleton.topology.nodes,
                             [](const TopologyNode& node) { return node.part != Part::none; });
}

/// What one object of the scene has grown into.
struct GrownObject {
  /// A box around each of the object's plants and drawings.
  std::vector<Box> boxes;
  /// Where particles go is not known in advance, so they count as visible.
  bool has_particles = false;
};

std::vector<GrownObject> grown_objects(const Scene& scene, const SceneGeometry& geometry) {
  const World& world = geometry.world;
  std::vector<bool> draws(world.plants.size());
  std::transform(world.plants.begin(), world.plants.end(), draws.begin(), has_anything_to_draw);

  std::vector<GrownObject> objects(scene.objects.size());
  for (std::size_t index = 0; index < world.instances.size(); ++index) {
    const int plant = world.instances[index].plant;
    if (draws[plant])
      objects[world.plants[plant].object].boxes.push_back(
          geometry.vegetation.instance_boxes()[index]);
  }
  for (const auto& [object, extent] : geometry.drawings.object_boxes())
    objects[object].boxes.push_back(extent);
  for (const Emitter& emitter : world.emitters)
    objects[emitter.object].has_particles = emitter.can_show;
  return objects;
}

class SceneReviewer {
 public:
  SceneReviewer(const Scene& scene, const Land& land, const Framing& framing)
      : scene_(scene),
        land_(land),
        framing_(framing),
        frustum_(framing.view, framing.view.frame()),
        to_sun_(scene.light.to_sun()) {}

  std::vector<Warning> review(std::span<const GrownObject> objects) && {
    bool has_visible_object = false;
    for (std::size_t index = 0; index < objects.size(); ++index) {
      has_visible_object |= review_object(index, objects[index]);
    }
    if (review_camera_height() && has_visible_object) review_view(objects);
    return std::move(warnings_);
  }

 private:
  void warn(std::string_view path, std::string message) {
    warnings_.push_back(warning_about(scene_, path, std::move(message)));
  }

  /// An animated value may hide an object in some frames on purpose, so it gets no warning.
  [[nodiscard]] bool is_keyed(std::string_view path) const {
    return !scene_.source.shot->key_frames(path).empty();
  }

  [[nodiscard]] bool is_buried(const Box& extent) const {
    for (unsigned corner = 0; corner < 8; ++corner) {
      const Vec3 point = extent.corner(corner);
      if (point.y >= land_.surface_height({point.x, point.z})) return false;
    }
    return true;
  }

  /// Adds the object's own warnings, and returns whether any camera could see it.
  bool review_object(std::size_t index, const GrownObject& object) {
    const std::string path = fmt::format("objects.{}", index);
    const Model& model = *scene_.objects[index].model;
    for (ModelWarning& warning : model.warnings()) {
      warn(path + "." + warning.key, std::move(warning.message));
    }
    if (object.has_particles || is_keyed(path)) return true;

    if (object.boxes.empty()) {
      const std::string advice = model.advice_if_empty();
      warn(path, "this object draws nothing" + (advice.empty() ? "" : "; " + advice));
      return false;
    }
    if (land_.is_solid() && !is_keyed("water") && !is_keyed("ground") &&
        std::ranges::all_of(object.boxes,
                            [this](const Box& extent) { return is_buried(extent); })) {
      warn(path, land_.water() ? "this object is wholly under the ground or the water; raise its "
                                 "position, or lower water.level"
                               : "this object is wholly under the ground; raise its position, or "
                                 "give the image a plain background");
      return false;
    }
    return true;
  }

  /// Returns false if the camera is buried.
  bool review_camera_height() {
    if (!scene_.camera.position || !land_.is_solid()) return true;
    const Vec3& eye = framing_.view.eye;
    const float surface = land_.surface_height({eye.x, eye.z});
    if (eye.y >= surface) return true;
    warn("camera.position",
         fmt::format("the camera is {:.3g} m under the {}; {}", surface - eye.y,
                     surface > land_.height({eye.x, eye.z}) ? "water" : "ground",
                     scene_.camera.above_ground
                         ? "with above_ground, its height must be above 0"
                         : "raise it, or set above_ground to count its height from there"));
    return false;
  }

  /// Extends a box over its shadow on the ground, since a picture may show the shadow alone.
  [[nodiscard]] Box with_shadow(Box extent) const {
    // The sine of the lowest elevation, which keeps the shadow finite.
    constexpr float min_rise = 0.05F;
    if (!land_.exists() || !scene_.light.shadows) return extent;
    const Vec3 fall = to_sun_ * (-extent.size().y / std::max(to_sun_.y, min_rise));
    extent.add({extent.min + Vec3{fall.x, 0, fall.z}, extent.max + Vec3{fall.x, 0, fall.z}});
    return extent;
  }

  void review_view(std::span<const GrownObject> objects) {
    // An object is invisible below this fraction of the picture's height.
    constexpr float min_size = 1 / 2000.0F;
    if (framing_.misses_subject) {
      return warn("camera",
                  "no automatic camera shows the whole subject, since the land hides it; "
                  "give the camera a position");
    }
    if (is_keyed("camera") || is_keyed("objects")) return;

    const View& view = framing_.view;
    const char* problem =
        "every object is outside the picture; aim look_at at one, or leave it out";
    for (const GrownObject& object : objects) {
      if (object.has_particles) return;
      for (const Box& extent : object.boxes) {
        if (!frustum_.may_intersect(with_shadow(extent))) continue;
        const Sphere bounds = extent.sphere();
        const Vec3 top{bounds.center.x, extent.max.y, bounds.center.z};
        if (2 * bounds.radius * view.scale_at(bounds.center) < min_size * to_float(view.height)) {
          problem = "the objects are too small or too far away to be seen";
        } else if (extent.distance_to(view.eye) > bounds.radius &&
                   is_hidden_by_land(top, view, land_)) {
          problem = "the land hides every object; raise the camera";
        } else {
          return;
        }
      }
    }
    warn("camera", problem);
  }

  const Scene& scene_;
  const Land& land_;
  const Framing& framing_;
  Frustum frustum_;
  Vec3 to_sun_;
  std::vector<Warning> warnings_;
};

}  // namespace

std::vector<Warning> warnings_of(const Scene& scene, const Land& land,
                                 const SceneGeometry& geometry, const Framing& framing) {
  return SceneReviewer(scene, land, framing).review(grown_objects(scene, geometry));
}

}  // namespace ramify
