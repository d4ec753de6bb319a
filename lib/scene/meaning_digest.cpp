#include "scene/meaning_digest.hpp"

#include "scene/schema/value_hash.hpp"

namespace ramify {

// Some keys have a default that depends on the rest of the scene. They count as they were settled.
std::uint64_t meaning_of(const Scene& scene, ResolvedValue settings) {
  const auto settle_switch = [](ResolvedValue& group, bool is_on) {
    group.value = is_on ? 1 : 0;
    if (!is_on) group.parts.clear();
  };
  settle_switch(settings.part("sky").part("clouds"), scene.sky.clouds.enabled.value_or(true));
  settle_switch(settings.part("ground").part("grass"), scene.ground.grass.enabled.value_or(true));
  settle_switch(settings.part("ground"), scene.has_ground());
  settle_switch(settings.part("horizons"), scene.has_horizons());
  settle_switch(settings.part("water"), scene.has_water());

  settings.part("seed").value = 0;
  settings.part("image").part("background").value =
      hash_of({value_hash(scene.image.background), value_hash(scene.image.shows_sky())});
  for (std::size_t index = 0; ResolvedValue & object : settings.part("objects").parts) {
    object.part("name").value = value_hash(scene.objects[index++].name);
  }
  return settings.digest();
}

}  // namespace ramify
