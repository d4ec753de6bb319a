#include "scene/build_world.hpp"

#include <fmt/format.h>

#include <utility>

#include "scene/animation/shot.hpp"

namespace ramify {
namespace {

constexpr std::string_view objects_prefix = "objects.";

/// Returns callbacks that give an object's model and the wind at other frames. Particles need them,
/// since a particle depends on the settings at the time of its birth.
ObjectHistory history_of(const Scene& scene, std::size_t object) {
  const Shot& shot = *scene.source.shot;
  ObjectHistory history{.key_frames = shot.key_frames(fmt::format("objects.{}", object))};
  if (history.key_frames.empty() && shot.key_frames("wind").empty()) {
    history.just_before = [](int) { return std::nullopt; };
    history.at = [state = ObjectState{scene.objects[object].model, scene.wind}](int) {
      return state;
    };
    return history;
  }
  history.has_keyframes = true;
  const auto state_of = [object](const Scene& then) {
    return ObjectState{object < then.objects.size() ? then.objects[object].model : nullptr,
                       then.wind};
  };
  history.at = [source = scene.source, state_of](int frame) {
    return state_of(source.shot->scene_at(frame, source.seed));
  };
  history.just_before = [source = scene.source, state_of](int frame) -> std::optional<ObjectState> {
    const std::optional<Scene> then = source.shot->scene_before_jump(frame);
    return then ? std::optional(state_of(*then)) : std::nullopt;
  };
  return history;
}

}  // namespace

Land land_of(const Scene& scene) {
  if (!scene.has_ground()) return {};
  return {scene.ground, scene.has_horizons() ? std::optional(scene.horizons) : std::nullopt,
          scene.has_water() ? std::optional(scene.water) : std::nullopt, scene.seed};
}

ModelContext model_context(const Scene& scene, int object, const Land* land) {
  const SceneObject& own = scene.objects[object];
  return {.path = std::string(objects_prefix) + own.name,
          .key = RandomKey(own.seed.value_or(scene.seed)).named("objects").named(own.seeded_as),
          .season = scene.season,
          .land = land,
          .history = history_of(scene, object),
          .wildness = version_defaults[scene.version - first_version].wildness};
}

World world_of(const Scene& scene, const Land& land) {
  World world;
  for (int object = 0; object < std::ssize(scene.objects); ++object) {
    const ModelContext context = model_context(scene, object, &land);
    scene.objects[object].model->grow(context, world);
    world.enforce_memory_budget(context.path);
    world.assign_to_object(object);
  }
  return world;
}

std::vector<NamedSkeleton> skeletons(const Scene& scene) {
  std::vector<NamedSkeleton> result;
  World world = world_of(scene, land_of(scene));
  for (Plant& plant : world.plants) {
    result.push_back({plant.source.substr(objects_prefix.size()), std::move(plant.skeleton)});
  }
  return result;
}

}  // namespace ramify
