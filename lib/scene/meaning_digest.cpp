#include "scene/meaning_digest.hpp"

#include "scene/schema/value_hash.hpp"

namespace ramify {

// Some keys have a default that depends on the rest of the scene. They are hashed by the value that
// takes effect, so that writing that value out does not change the hash.
std::uint64_t meaning_digest_of(const Scene& scene, ResolvedValue values) {
  const auto resolve_switch = [](ResolvedValue& group, bool is_on) {
    group.own_hash = is_on ? 1 : 0;
    if (!is_on) group.parts.clear();
  };
  resolve_switch(values.part("sky").part("clouds"), scene.sky.clouds.enabled.value_or(true));
  resolve_switch(values.part("ground").part("grass"), scene.ground.grass.enabled.value_or(true));
  resolve_switch(values.part("ground"), scene.has_ground());
  resolve_switch(values.part("horizons"), scene.has_horizons());
  resolve_switch(values.part("water"), scene.has_water());

  values.part("image").part("tone").own_hash =
      hash_of({value_hash(static_cast<int>(scene.image.shown_tone())),
               value_hash(static_cast<int>(scene.float_tone()))});
  values.part("sky").part("brightness").own_hash = value_hash(scene.sky.brightness.value_or(1));
  values.part("light").part("elevation").own_hash = value_hash(scene.light.elevation);
  values.part("light").part("azimuth").own_hash = value_hash(scene.light.azimuth);

  values.part("seed").own_hash = 0;
  values.part("image").part("background").own_hash =
      hash_of({value_hash(scene.image.background), value_hash(scene.image.shows_sky())});
  for (std::size_t index = 0; ResolvedValue & object : values.part("objects").parts) {
    const SceneObject& own = scene.objects[index++];
    object.part("name").own_hash = value_hash(own.name);
    object.part("seeded_as").own_hash = value_hash(own.seeded_as);
  }
  return values.digest();
}

}  // namespace ramify
