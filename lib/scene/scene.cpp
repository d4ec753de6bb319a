#include "scene/scene.hpp"

#include <fmt/format.h>

#include <array>
#include <span>
#include <tuple>
#include <utility>

#include "scene/animation/shot.hpp"
#include "scene/schema/paths.hpp"
#include "scene/schema/value_hash.hpp"
#include "scene/text_digest.hpp"

namespace ramify {
namespace {

constexpr Range side_range{1, 32768, "pixels"};
constexpr int max_objects = 1000;

bool is_taken(std::span<const SceneObject> objects, std::string_view name) {
  return std::ranges::any_of(objects, [name](const auto& object) { return object.name == name; });
}

/// Declares the parameters of the last of `objects`, whose name must differ from the earlier ones.
void declare_object(Parameters& p, std::vector<SceneObject>& objects) {
  SceneObject& object = objects.back();
  const std::span<const SceneObject> earlier(objects.data(), objects.size() - 1);
  p.text({"name",
          "A unique name, by which overrides and animation tracks refer to the object. It also "
          "seeds the object's randomness, unless `seeded_as` is set. Without it, the object is "
          "named after its type: tree, then tree_2, and so on."},
         object.name);
  p.text({"seeded_as",
          "The name that seeds the object's randomness, instead of its own. Give a renamed object "
          "its former name here, and it keeps its shape."},
         object.seeded_as);
  p.require(object.name.empty() || !is_taken(earlier, object.name), "name",
            "an earlier object has this name");
  p.integer(
      {"seed",
       "The random seed for this object alone. Without it, the object uses the scene's seed."},
      object.seed, any_seed);
  object.model->declare(p);
}

/// Names each unnamed object after its type.
void name_objects(std::vector<SceneObject>& objects) {
  std::vector<NamedItem> items;
  items.reserve(objects.size());
  for (const SceneObject& object : objects) items.push_back({object.name, object.type});
  for (std::size_t index = 0; std::string & name : item_names(items)) {
    SceneObject& object = objects[index++];
    object.name = std::move(name);
    if (object.seeded_as.empty()) object.seeded_as = object.name;
  }
}

ListForms object_list(std::vector<SceneObject>& objects) {
  ListForms list{
      .max_items = max_objects, .required = true, .clear = [&objects] { objects.clear(); }};
  for (const ModelType& type : model_types()) list.types.push_back(type.label);
  list.append = [&objects](int index) -> Declaration {
    const ModelType& type = model_types()[index];
    objects.push_back({.type = std::string(type.label.name), .name = {}, .model = type.create()});
    return [&objects](Parameters& members) { declare_object(members, objects); };
  };
  return list;
}

bool agree_under(std::string_view key, const Scene& a, const Scene& b) {
  const JsonMember* first = find_member(*a.source.document, key);
  const JsonMember* second = find_member(*b.source.document, key);
  return first == nullptr || second == nullptr ? first == second
                                               : json_equal(first->value, second->value);
}

/// True if the scenes of two shots agree on what objects depend on besides their own JSON: the
/// version, the animation, the wind, and which parts of the camera are fitted to them.
bool is_variant(const Scene& a, const Scene& b) {
  const auto context_of = [](const Scene& scene) {
    const Shot& shot = *scene.source.shot;
    const Camera& camera = scene.camera;
    return std::tuple(scene.version, shot.animation_meaning_digest(), shot.animation().clock.frame,
                      camera.projection, camera.position.has_value(), camera.look_at.has_value(),
                      camera.view_height.has_value());
  };
  return context_of(a) == context_of(b) && agree_under("wind", a, b);
}

}  // namespace

void ImageSettings::declare(Parameters& p) {
  p.integer({"width", "The width of the image, in pixels."}, width, side_range);
  p.integer({"height", "The height of the image, in pixels."}, height, side_range);
  static constexpr std::array<std::string_view, 3> backdrops{"sky", "transparent", "auto"};
  int index = static_cast<int>(backdrop);
  p.color_or_word(
      {"background",
       "What is drawn behind the scene: a plain colour, a sky or nothing. A sky also turns on the "
       "ground and the horizons by default. Auto gives a sky, except that it gives white if every "
       "object is a flat drawing, and transparent if the ground is a shadow catcher."},
      background, index, backdrops);
  backdrop = static_cast<Backdrop>(index);
  p.choice({"quality",
            "The balance between speed and image quality. Draft is fastest, with fewer samples per "
            "pixel and less detail; best is slowest, with more of both."},
           quality, {"draft", "normal", "best"});
  p.number(
      {"exposure",
       "Brightens everything that is lit, or darkens it if negative, from the exposure that the "
       "camera meters. Each stop doubles the light. Flat, unlit colours do not change."},
      exposure, {-10, 10, "stops"});
  static constexpr std::array<std::string_view, 3> tones{"filmic", "linear", "auto"};
  constexpr int auto_tone = 2;
  index = tone ? static_cast<int>(*tone) : auto_tone;
  p.word({"tone",
          "How light is mapped to pixel values. Filmic rolls bright colours smoothly toward white. "
          "Linear leaves them unchanged, so an EXR file keeps values above 1. Auto is filmic, "
          "except that it is linear for an EXR file from version 2 on."},
         index, tones);
  tone = index == auto_tone ? std::nullopt : std::optional(static_cast<Tone>(index));
  p.number({"glare",
            "How much light the lens scatters: as bloom around bright things, and as a flare when "
            "the sun shines into it. At 0 there is none."},
           glare, unit_range);
}

void Camera::declare(Parameters& p) {
  p.choice({"projection",
            "How the scene is projected onto the image. In perspective, distant things look "
            "smaller; in an orthographic view, size does not depend on distance."},
           projection, {"perspective", "orthographic"});
  p.vector({"position",
            "The position of the camera. Without it, the camera is placed by azimuth and "
            "elevation, far enough away to fit the objects in the image."},
           position, any_coordinate);
  p.vector({"look_at",
            "The point that appears at the centre of the image. Without it, the camera aims at the "
            "middle of the objects."},
           look_at, any_coordinate);
  p.flag({"above_ground",
          "If true, the Y values of position and look_at are heights above the ground at those "
          "points, instead of absolute heights."},
         above_ground);
  p.number({"fov",
            "The vertical field of view of a perspective camera. A smaller angle acts as a longer "
            "lens. An orthographic camera does not use it."},
           fov, {1, 150, "degrees"});
  p.number({"view_height",
            "How much of the scene an orthographic view covers, from the bottom of the image to "
            "the top. Without it, the view is sized to fit the objects."},
           view_height, positive_length);
  p.number({"azimuth",
            "The direction from the objects to the camera, around the vertical: 0 puts the camera "
            "toward +Z, and 90 toward +X. It is not used if position is set."},
           azimuth, any_angle);
  p.number(
      {"elevation",
       "The camera's angle above the horizontal, as seen from the objects: 90 looks straight down. "
       "It is not used if position is set. Without it, the camera is level with the objects if "
       "there is no ground; over ground, a perspective camera stands low and an orthographic one "
       "is at 20 degrees. A perspective camera rises further if the land would hide the objects."},
      elevation, {-90, 90, "degrees"});
  p.number({"margin",
            "The fraction of the image that is left empty on each side when the camera fits the "
            "objects automatically. A negative margin crops them."},
           margin, {-2, 0.45});
  p.number({"roll",
            "Turns the camera clockwise about its axis, after it is placed, so that the picture "
            "turns the other way."},
           roll, any_angle);
  p.pair({"shift",
          "Slides the frame to the right and up, in picture heights, without turning the camera. A "
          "level camera that is shifted up takes in a tall tree and keeps its trunk upright."},
         shift, {-2, 2});
  p.number(
      {"f_stop",
       "The f-number of a lens on a frame 24 mm high. A smaller number blurs more of what is "
       "nearer or farther than `focus`. Without it, and in an orthographic view, everything is "
       "sharp. It does not change the exposure."},
      f_stop, {0.1, 128});
  p.number({"focus",
            "The distance along the camera's axis that is sharp, if `f_stop` is set. Without it, "
            "the point that the camera looks at is sharp."},
           focus, {1e-3, 1e6, "m"});
  p.require(!position || position != look_at, "look_at", "must differ from the camera's position");
}

void Scene::declare(Parameters& p) {
  p.ignored({"$schema",
             "The location of the scene's JSON Schema, which text editors use to complete and "
             "check keys. ramify ignores it."});
  p.integer({"version",
             "The version of the scene format, which fixes the shapes and places of things. From "
             "version 2 on, an EXR file holds the scene's linear light. New scenes should say 2."},
            version, {first_version, newest_version});
  p.ignored({"description", "A note about the scene, for people to read. ramify ignores it."});
  p.ignored(
      {"metadata", "Any JSON that other programs want to keep with the scene. ramify ignores it."});
  p.integer({"seed",
             "The seed for everything random in the scene. The same seed always gives the same "
             "image, and another seed gives a different variation."},
            seed, any_seed);
  declare_season(
      p, season,
      "The time of year, which sets the foliage of plants and the colours of the ground. A plant's "
      "own season takes precedence. With auto, each tree uses the season of its genome.");
  p.section({"image", "The size, background, quality and exposure of the rendered image."}, image);
  p.section({"camera",
             "The viewpoint and the lens. By default, the camera places itself so that the objects "
             "fit in the image."},
            camera);
  p.section({"light",
             "The direction, strength and colour of the sunlight, and the light that comes from "
             "the sky."},
            light);
  p.section({"sky",
             "The sky's colours and clouds, and the haze and mist in the air. They apply when the "
             "image's background is a sky."},
            sky);
  if (!sky.brightness && version_defaults[version - first_version].sky_brightness_follows_light)
    sky.brightness = light.sky;
  p.section({"ground",
             "The terrain that plants stand on, with its grass, rock and snow. It is on by default "
             "if the background is a sky, or if the scene turns on horizons or water."},
            ground, {.enabled = &ground.enabled});
  p.section({"horizons",
             "Layers of distant ridges along the horizon. They are on by default if the scene has "
             "a sky and a ground that is not a shadow catcher."},
            horizons, {.enabled = &horizons.enabled});
  for (std::optional<float>* erosion : {&ground.mountains.erosion, &horizons.erosion})
    *erosion = erosion->value_or(version_defaults[version - first_version].erosion);
  p.section({"water",
             "A level surface of water that reflects the scene. It is off unless this key is "
             "true or an object."},
            water, {.enabled = &water.enabled});
  p.section({"wind", "The wind, which sways plants and grass and carries particles along."}, wind);
  p.list({"objects", "The plants, particle systems and drawings that the scene contains."},
         object_list(objects));
  name_objects(objects);
  // An "auto" background depends on the ground and the objects, so it is resolved here.
  const auto is_flat = [](const SceneObject& object) { return object.model->is_flat(); };
  if (ground.shadow_catcher && image.backdrop == ImageSettings::Backdrop::unspecified) {
    image.backdrop = ImageSettings::Backdrop::transparent;
  }
  if (image.shows_sky() && image.backdrop == ImageSettings::Backdrop::unspecified &&
      !objects.empty() && std::ranges::all_of(objects, is_flat)) {
    image.background = Color{1};
  }
  const bool needs_ground = horizons.enabled.value_or(false) || water.enabled.value_or(false);
  p.require(ground.enabled.value_or(true) || !needs_ground, "ground",
            "cannot be false in a scene with horizons or water");
  p.require(!ground.shadow_catcher || !needs_ground, "ground",
            "cannot be a shadow catcher in a scene with horizons or water");
}

bool Scene::has_ground() const {
  return ground.enabled.value_or(horizons.enabled.value_or(false) || image.shows_sky() ||
                                 has_water());
}

bool Scene::has_horizons() const {
  return has_ground() && horizons.enabled.value_or(image.shows_sky() && !ground.shadow_catcher);
}

std::string Scene::text_digest() const {
  return fmt::format("{:016x}", text_digest_of(*source.document) +
                                    source.shot->animation_text_digest() +
                                    source.genome_files.digest);
}

std::string Scene::meaning_digest() const {
  // If a scene has only particles, the camera is fitted to them as they are at the still frame, so
  // the choice of that frame affects every other frame.
  const bool has_only_particles = std::ranges::all_of(
      objects, [](const SceneObject& object) { return object.type == "particles"; });
  const int framed_frame = has_only_particles ? source.shot->animation().clock.frame : 0;
  return fmt::format("{:016x}",
                     hash_of({source.frame_meaning_digest, source.shot->animation_meaning_digest(),
                              value_hash(framed_frame)}));
}

std::string Scene::name_of(int object) const {
  if (object >= 0) return objects[object].name;
  return object == ground_object ? "ground" : "water";
}

Scene Scene::at_frame(int frame) const { return source.shot->scene_at(frame, source.seed); }

bool Scene::has_same_json(const Scene& other, std::initializer_list<std::string_view> keys) const {
  return seed == other.seed && (source.shot == other.source.shot || is_variant(*this, other)) &&
         std::ranges::all_of(keys,
                             [&](std::string_view key) { return agree_under(key, *this, other); });
}

}  // namespace ramify
