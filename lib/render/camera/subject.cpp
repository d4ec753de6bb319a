#include "render/camera/subject.hpp"

#include <algorithm>

#include "core/system/parallel.hpp"
#include "particles/particle_geometry.hpp"
#include "scene/animation/shot.hpp"
#include "scene/build_world.hpp"

namespace ramify {
namespace {

void append(std::vector<Sphere>& spheres, std::span<const Sphere> more) {
  spheres.insert(spheres.end(), more.begin(), more.end());
}

/// Returns the wind at each of its keyframes, or at an even sample of them. Calms are left out.
std::vector<Wind> winds_of(const Scene& scene) {
  constexpr std::size_t max_winds = 8;
  const std::vector<int> frames = scene.source.shot->key_frames("wind");
  std::vector<Wind> winds;
  if (frames.empty()) winds.push_back(scene.wind);
  for (std::size_t index = 0; index < frames.size(); index += (frames.size() - 1) / max_winds + 1) {
    winds.push_back(scene.at_frame(frames[index]).wind);
  }
  std::erase_if(winds, [](const Wind& wind) { return wind.speed == 0; });
  return winds;
}

/// Returns the outlines of the individually placed plants at up to `max_moments` moments of the
/// wind. The camera's margin absorbs any larger sway between those moments.
std::vector<Sphere> swayed_outlines(const Scene& scene, const PlantInstances& vegetation,
                                    int max_moments) {
  /// A prime, and about as long as the quickest gusts, so that moments fall on every phase.
  constexpr int frames_apart = 37;
  constexpr std::size_t max_spheres = 400'000;
  const std::vector<Wind> winds = winds_of(scene);
  if (winds.empty() || scene.camera.position) return {};

  const auto affordable = static_cast<int>(max_spheres / (vegetation.subject().size() + 1));
  std::vector<std::vector<Sphere>> moments(
      std::max<std::size_t>(std::min(affordable, max_moments), winds.size()));
  parallel_for(static_cast<int>(moments.size()), [&](int moment) {
    Clock clock = scene.clock;
    clock.frame = clock.loop > 0 ? moment * (clock.loop / max_moments + 1) : moment * frames_apart;
    const WindField wind_field(winds[moment % winds.size()], clock);
    for (const PlantInstance& instance : vegetation.world().instances) {
      if (instance.specimen)
        append(moments[moment], vegetation.prototype_of(instance).outline(instance, wind_field));
    }
  });
  std::vector<Sphere> all;
  for (const std::vector<Sphere>& moment : moments) append(all, moment);
  return all;
}

/// Adds the plants and drawings of one frame.
void add_to_subject(const Scene& scene, const SceneGeometry& geometry, int wind_moments,
                    Subject& subject) {
  append(subject.at_rest, geometry.vegetation.subject());
  append(subject.at_rest, geometry.drawings.subject());
  append(subject.in_wind, swayed_outlines(scene, geometry.vegetation, wind_moments));
  const std::vector<PlantInstance>& instances = geometry.world.instances;
  subject.is_scattered =
      !instances.empty() && std::ranges::none_of(instances, &PlantInstance::specimen);
}

/// Returns spheres around an even sample of the particles in the animation's still frame.
std::vector<Sphere> outline_of_particles(const Scene& scene, const Land& land,
                                         SceneGeometry& geometry) {
  // A birth rate may depend on the emitter's size on screen, but there is no camera yet. So each
  // emitter is taken to fill a small picture.
  const View any_view{.scale = 1e9F, .width = 200, .height = 200};
  const Clock& still = scene.source.shot->animation().clock;
  const std::vector<Particle> particles =
      particles_of(geometry.world, still, land, any_view, 0, geometry.emission_sites);

  constexpr std::size_t enough = 2000;
  std::vector<Sphere> outline;
  for (std::size_t index = 0; index < particles.size(); index += particles.size() / enough + 1) {
    outline.push_back({particles[index].position, particles[index].size / 2});
  }
  return outline;
}

}  // namespace

std::optional<ShotOutline> outline_of_shot(const Scene& scene) {
  constexpr int wind_moments_per_frame = 12;
  std::optional<ShotOutline> whole;
  for (const int frame : scene.source.shot->sample_frames()) {
    const Scene then = scene.at_frame(frame);
    const SceneGeometry geometry(then, land_of(then));
    if (whole) {
      whole->bounds.widen(geometry.vegetation.bounds());
    } else {
      whole = {geometry.vegetation.bounds(), {}};
    }
    add_to_subject(then, geometry, wind_moments_per_frame, whole->subject);
  }
  return whole;
}

Subject subject_of(const Scene& scene, const Land& land, SceneGeometry& geometry,
                   const std::optional<ShotOutline>& whole_shot) {
  constexpr int wind_moments = 48;
  Subject subject;
  if (whole_shot) {
    subject = whole_shot->subject;
  } else {
    add_to_subject(scene, geometry, wind_moments, subject);
  }
  const Camera& camera = scene.camera;
  const bool is_placed = camera.position && camera.look_at &&
                         (camera.projection == Projection::perspective || camera.view_height);
  if (subject.at_rest.empty() && !is_placed)
    subject.at_rest = outline_of_particles(scene, land, geometry);
  return subject;
}

}  // namespace ramify
