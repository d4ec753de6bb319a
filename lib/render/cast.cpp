#include "render/cast.hpp"

#include "geometry/swarm.hpp"
#include "scene/growing.hpp"
#include "scene/shot.hpp"

namespace ramify {

Cast::Cast(const Scene& scene, const Land& land)
    : world(world_of(scene, land)), grove(world), artwork(world.drawings), perches(grove) {}

GroveOutline Cast::outline() const {
  GroveOutline whole = grove.outline();
  whole.subject.insert(whole.subject.end(), artwork.subject().begin(), artwork.subject().end());
  return whole;
}

std::optional<GroveOutline> outline_of_shot(const Scene& scene) {
  std::optional<GroveOutline> room;
  for (const int frame : scene.source.shot->sample_frames()) {
    const Scene then = scene.at_frame(frame);
    const GroveOutline own = Cast(then, land_of(then)).outline();
    if (!room) {
      room = own;
      continue;
    }
    room->widen(own);
    room->subject.insert(room->subject.end(), own.subject.begin(), own.subject.end());
  }
  return room;
}

std::vector<Sphere> subject_of_particles(const Scene& scene, const Land& land, Cast& cast) {
  // Births by the screen are counted as if each emitter filled a small picture.
  const View any_view{.scale = 1e9F, .width = 200, .height = 200};
  const Clock& still = scene.source.shot->animation().clock;
  const std::vector<Particle> particles =
      particles_of(cast.world, still, land, any_view, 0, cast.perches);
  constexpr std::size_t enough = 2000;
  std::vector<Sphere> subject;
  for (std::size_t index = 0; index < particles.size(); index += particles.size() / enough + 1) {
    subject.push_back({particles[index].position, particles[index].size / 2});
  }
  return subject;
}

}  // namespace ramify
