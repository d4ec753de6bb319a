#include "scene/scene.hpp"

#include <fmt/format.h>

#include <array>
#include <span>
#include <utility>

#include "scene/animation/shot.hpp"
#include "scene/schema/paths.hpp"
#include "scene/schema/value_hash.hpp"
#include "scene/text_digest.hpp"

namespace ramify {
namespace {

constexpr Range side_range{1, 32768, "pixels"};

bool is_taken(std::span<const SceneObject> objects, std::string_view name) {
  return std::ranges::any_of(objects, [name](const auto& object) { return object.name == name; });
}

/// Declares the last of `objects`.
void declare_object(Parameters& p, std::vector<SceneObject>& objects) {
  SceneObject& object = objects.back();
  const std::span<const SceneObject> earlier(objects.data(), objects.size() - 1);
  p.text({"name", "Keys its randomness, and names it in paths. Without it, its type."},
         object.name);
  p.require(object.name.empty() || !is_taken(earlier, object.name), "name",
            "an earlier object has this name");
  p.integer({"seed", "Replaces the scene's seed for this object."}, object.seed, any_seed);
  object.model->declare(p);
}

void name_objects(std::vector<SceneObject>& objects) {
  std::vector<NamedItem> items;
  items.reserve(objects.size());
  for (const SceneObject& object : objects) items.push_back({object.name, object.type});
  for (std::size_t index = 0; std::string & name : item_names(items)) {
    objects[index++].name = std::move(name);
  }
}

ListForms object_list(std::vector<SceneObject>& objects) {
  ListForms list{.max_items = 1000, .required = true, .clear = [&objects] { objects.clear(); }};
  for (const ModelType& type : model_types()) list.types.push_back(type.label);
  list.append = [&objects](int index) -> Declaration {
    const ModelType& type = model_types()[index];
    objects.push_back({.type = std::string(type.label.name), .name = {}, .model = type.create()});
    return [&objects](Parameters& members) { declare_object(members, objects); };
  };
  return list;
}

}  // namespace

void ImageSettings::declare(Parameters& p) {
  p.integer({"width", "The picture's width."}, width, side_range);
  p.integer({"height", "The picture's height."}, height, side_range);
  static constexpr std::array<std::string_view, 3> backdrops{"sky", "transparent", "auto"};
  int index = static_cast<int>(backdrop);
  p.color_or_word(
      {"background",
       "What is behind everything. A sky brings a landscape with it. Auto is a sky; but white "
       "if every object is a flat model, and transparent over a shadow catcher."},
      background, index, backdrops);
  backdrop = static_cast<Backdrop>(index);
  p.choice({"quality", "Trades time for samples and detail."}, quality,
           {"draft", "normal", "best"});
  p.number({"exposure", "Brightens or darkens all that is lit."}, exposure, {-10, 10, "stops"});
  p.choice({"tone", "Filmic rolls highlights off; linear keeps them, above 1 in an EXR."}, tone,
           {"filmic", "linear"});
}

void Camera::declare(Parameters& p) {
  p.choice({"projection", "How the scene is flattened."}, projection,
           {"perspective", "orthographic"});
  p.vector({"position", "Where it stands. Without it, far enough to frame the objects."}, position,
           any_coordinate);
  p.vector({"look_at", "The middle of the picture. Without it, the middle of the objects."},
           look_at, any_coordinate);
  p.flag({"above_ground", "The heights of position and look_at count from the ground."},
         above_ground);
  p.number({"fov", "The vertical field of view in perspective."}, fov, {1, 150, "degrees"});
  p.number(
      {"view_height", "The height of an orthographic view. Without it, what the objects need."},
      view_height, positive_length);
  p.number({"azimuth", "Without a position, its bearing from the objects: 0 is +Z, 90 is +X."},
           azimuth, any_angle);
  p.number({"elevation",
            "Without a position, its height as the objects see it. Without it, level with them, "
            "or low over the ground."},
           elevation, {-90, 90, "degrees"});
  p.number({"margin", "The share of the picture that framing leaves free on each side."}, margin,
           {-2, 0.45});
  p.require(!position || position != look_at, "look_at", "must differ from the camera's position");
}

void Scene::declare(Parameters& p) {
  p.ignored({"$schema", "For editors; not read."});
  p.integer({"version", "Of the scene format."}, version, {1, 1});
  p.ignored({"description", "For people; not read."});
  p.ignored({"metadata", "Any JSON; not read."});
  p.integer({"seed", "Chooses all that is random."}, seed, any_seed);
  declare_season(p, season, "For plants and ground; with auto each genome has its own.");
  p.section({"image", "The picture."}, image);
  p.section({"camera", "By default, it frames the objects."}, camera);
  p.section({"light", "The sun and the light of the sky."}, light);
  p.section({"sky", "The sky and the air, when the background is a sky."}, sky);
  p.section({"ground", "On by default under a sky."}, ground, {.enabled = &ground.enabled});
  p.section({"horizons", "Layers of far ridges. On by default when there are sky and ground."},
            horizons, {.enabled = &horizons.enabled});
  p.section({"water", "Still water that mirrors the scene. Off unless named."}, water,
            {.enabled = &water.enabled});
  p.section({"wind", "It sways plants and grass, and carries particles."}, wind);
  p.list({"objects", "What grows in the scene."}, object_list(objects));
  name_objects(objects);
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
  return fmt::format("{:016x}", digest_of(*source.document) + source.shot->animation_text_digest() +
                                    source.genome_files.digest);
}

std::string Scene::meaning_digest() const {
  // Particles are framed as they are at the still, if there is nothing else to frame.
  const bool has_only_particles = std::ranges::all_of(
      objects, [](const SceneObject& object) { return object.type == "particles"; });
  const int framed_frame = has_only_particles ? source.shot->animation().clock.frame : 0;
  return fmt::format("{:016x}", hash_of({source.frame_meaning, source.shot->animation_meaning(),
                                         value_hash(framed_frame)}));
}

std::string Scene::name_of(int object) const {
  if (object >= 0) return objects[object].name;
  return object == ground_object ? "ground" : "water";
}

Scene Scene::at_frame(int frame) const { return source.shot->scene_at(frame, source.seed); }

bool Scene::agrees_with(const Scene& other, std::initializer_list<std::string_view> keys) const {
  return seed == other.seed && source.shot == other.source.shot &&
         std::ranges::all_of(keys, [&](std::string_view key) {
           const JsonMember* own = find_member(*source.document, key);
           const JsonMember* theirs = find_member(*other.source.document, key);
           return own == nullptr || theirs == nullptr ? own == theirs
                                                      : says_the_same(own->value, theirs->value);
         });
}

}  // namespace ramify
