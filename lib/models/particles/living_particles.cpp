#include "models/particles/living_particles.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "models/particles/particle_model.hpp"
#include "models/particles/system_blend.hpp"

namespace ramify {
namespace {

/// The screen area to which the mean of births per screen area refers.
constexpr float pixels_per_screen_unit = 1e4F;
/// The maximum lifetime, in frames, in a system with keyframes. It is limited because the scene is
/// read again for each earlier frame.
constexpr int max_keyed_frames = 5000;
constexpr int births_per_job = 2048;
/// The child of a particle's key that chooses its moment of birth within a frame.
constexpr int birth_time_stream = -1;
/// A particle farther than this from the origin, in metres, would overflow when it is projected.
constexpr float max_particle_distance = 1e8F;

/// An emitter's settings and world position, and the wind's velocity, at one instant.
struct EmitterState {
  std::shared_ptr<const Particles> model;
  Vec3 origin{};
  Vec3 wind{};
};

/// The particles that the outermost system emits between the previous frame and `frame`.
struct Cohort {
  int frame;
  /// The number of frames from the start of births to `frame`.
  int frames_since_start;
  /// The emitter at the start of that interval, and at its end.
  EmitterState start;
  EmitterState end;
  SystemBlend settings;
  std::span<const EmissionSite> emission_sites;
  RandomKey key;
  /// The number of births. It has a fractional part only for births per screen area.
  float count;
};

/// Returns the object's model, or null if the object is not a particle system.
std::shared_ptr<const Particles> particles_of(const ObjectState& state) {
  return std::dynamic_pointer_cast<const Particles>(state.model);
}

int frames_in(float seconds, const Clock& clock) { return ceil_to_int(seconds * clock.fps); }

/// Returns a generous estimate of the work of following one particle and its descendants, in
/// particles.
double lineage_cost(const ParticleSystem& system, const Clock& clock) {
  const ParticleSystem* inner = system.emitted();
  if (inner == nullptr) return 1;
  const BirthSettings& births = inner->births;
  const double frames =
      std::min(
          {frames_in(system.longest_life(), clock), frames_in(inner->longest_lineage(), clock),
           std::max(births.end.value_or(max_frame) - std::max(births.start.value_or(0), 0), 0)}) +
      1;
  const double lasting = std::min(
      1.0, (system.lifetime.mean + inner->lifetime.mean) / (system.longest_lineage() + 1e-6));
  // The cost of visiting a frame in which nothing is born, in particles.
  constexpr double frame_cost = 0.1;
  return 1 + lasting * frames *
                 (frame_cost +
                  (births.mean + std::sqrt(births.variance) / 2) * lineage_cost(*inner, clock));
}

/// Follows a particle and its descendants to the current frame, and records those that are alive.
class Tracker {
 public:
  Tracker(const BirthEnvironment& environment, std::vector<Particle>& living)
      : environment_(environment), clock_(environment.clock), living_(living) {}

  /// `presence` fades the particle. It is below 1 only for the fractional last particle of a
  /// frame's births per screen area, and for that particle's descendants.
  void follow(const ParticleSystem& system, const Birth& birth, float presence) {
    const float age = (to_float(clock_.frame - birth.frame) + birth.frames_early) / clock_.fps;
    const ParticleSystem* inner = system.emitted();
    if (age >= ParticleLife::lifetime_of(system, birth.key) +
                   (inner != nullptr ? inner->longest_lineage() : 0))
      return;
    ParticleLife life(system, birth, environment_);
    life.find_landing_and_death(age);
    if (age < life.death_age() && system.shape != ParticleShape::none)
      record(system, life, age, presence);
    if (inner != nullptr) follow_emitted(*inner, birth, life, presence);
  }

 private:
  /// Appends the particle's state at `age` to the list, unless it would be invisible.
  void record(const ParticleSystem& system, const ParticleLife& life, float age, float presence) {
    const bool is_thin = system.shape > ParticleShape::puff;
    presence *= life.fade_factor_at(age);
    Particle particle{.position = life.position_at(age),
                      .color = life.color_at(age),
                      .size = life.size_at(age) * (is_thin ? presence : 1),
                      .aspect = life.aspect_at(age),
                      .opacity = life.opacity_at(age) * (is_thin ? 1 : presence),
                      .self_shadow = system.self_shadow,
                      .shape = system.shape,
                      .is_light = system.draw == ParticleSystem::Draw::light};
    if (!(particle.size > 0 && particle.opacity > 0 &&
          glm::length(particle.position) < max_particle_distance))
      return;
    if (!particle.is_light) particle.opacity = std::min(particle.opacity, 1.0F);
    if (clock_.shutter > 0) {
      particle.motion =
          particle.position - life.position_at(std::max(age - clock_.shutter / clock_.fps, 0.0F));
    }
    if (is_thin) {
      const Rotation orientation = life.orientation_at(age);
      particle.axis = x_axis(orientation);
      particle.normal = y_axis(orientation);
    } else if (particle.aspect != 1) {
      particle.axis = direction_or(life.velocity_at(age), world_up);
    }
    living_.push_back(particle);
  }

  /// Follows every particle of `system` that a parent has emitted and that may still matter.
  void follow_emitted(const ParticleSystem& system, const Birth& parent, const ParticleLife& life,
                      float presence) {
    // Frames are counted from the parent's birth, so that it emits evenly from its first moment.
    const int now = clock_.frame - parent.frame;
    const int first = std::max({now - frames_in(system.longest_lineage(), clock_) - 1,
                                system.births.start.value_or(0), 0});
    const int last = std::min(
        {now + 1, frames_in(life.death_age(), clock_), system.births.end.value_or(max_frame)});
    for (int frame = first; frame <= last; ++frame) {
      const RandomKey frame_key = parent.key.named("emits").child(frame);
      const float seconds = to_float(frame - system.births.start.value_or(0)) / clock_.fps;
      const float count = births_in_frame(system.births, frame_key, 1);
      for (int index = 0; to_float(index) < count; ++index) {
        const RandomKey key = frame_key.child(index);
        const float since = to_float(frame) + key.child(birth_time_stream).uniform();
        const float delay = since - parent.frames_early;
        if (since / clock_.fps >= life.death_age() || delay > to_float(now)) continue;
        Birth birth = life.birth_of_child_at(since / clock_.fps);
        birth.frame = parent.frame + ceil_to_int(delay);
        birth.frames_early = to_float(ceil_to_int(delay)) - delay;
        birth.key = key;
        if (place_on_emitter(system.emitter, seconds, {}, birth)) follow(system, birth, presence);
      }
    }
  }

  const BirthEnvironment& environment_;
  const Clock& clock_;
  std::vector<Particle>& living_;
};

/// Finds the births that may still be alive, and follows them in parallel.
class ParticleCollector {
 public:
  ParticleCollector(const Emitter& emitter, const Clock& clock, const Land& land,
                    const SceneQueries& queries)
      : emitter_(emitter), clock_(clock), land_(land), queries_(queries) {}

  std::vector<Particle> take() {
    gather_cohorts();
    struct Job {
      const Cohort* cohort;
      int first;
      int last;
      std::vector<Particle> living{};
    };
    std::vector<Job> jobs;
    for (const Cohort& cohort : cohorts_) {
      const int count = ceil_to_int(cohort.count);
      for (int first = 0; first < count; first += births_per_job) {
        jobs.push_back({&cohort, first, std::min(first + births_per_job, count)});
      }
    }
    parallel_for(static_cast<int>(jobs.size()), [&](int index) {
      Job& job = jobs[index];
      follow_cohort(*job.cohort, job.first, job.last, job.living);
    });

    std::size_t count = 0;
    for (const Job& job : jobs) count += job.living.size();
    std::vector<Particle> living;
    living.reserve(count);
    for (Job& job : jobs) {
      living.insert(living.end(), job.living.begin(), job.living.end());
      job.living = std::vector<Particle>();
    }
    return living;
  }

 private:
  /// Returns how many frames ago a living particle, or its outermost ancestor, may have been born.
  [[nodiscard]] int frames_back() const {
    float seconds = 0;
    const auto include = [&](int frame) {
      if (const auto model = particles_of(emitter_.history.at(frame))) {
        seconds = std::max(seconds, model->system.longest_lineage());
      }
    };
    include(clock_.frame);
    std::ranges::for_each(emitter_.history.key_frames, include);
    const int frames = frames_in(seconds, clock_);
    if (emitter_.history.has_keyframes && frames > max_keyed_frames) {
      throw InputError::about(
          emitter_.path + ".lifetime",
          fmt::format("with keys on it or on the wind, no particle may outlive {} frames",
                      max_keyed_frames));
    }
    return frames;
  }

  /// Returns a state with a null model if the object was not a particle system at that instant.
  [[nodiscard]] EmitterState state_of(const ObjectState& state) const {
    const std::shared_ptr<const Particles> model = particles_of(state);
    if (!model) return {};
    const Vec3& position = model->position;
    return {model, position + world_up * land_.height({position.x, position.z}),
            state.wind.heading() * state.wind.speed};
  }

  /// Fills `cohorts_`, and throws InputError if they would make too many particles.
  void gather_cohorts() {
    double work = queries_.other_particle_count;
    EmitterState latest;
    for (int frame = clock_.frame - frames_back() - 1; frame <= clock_.frame; ++frame) {
      EmitterState start = std::exchange(latest, state_of(emitter_.history.at(frame)));
      // A step keyframe takes effect exactly at its frame, which is after these births.
      const std::optional<ObjectState> before_step = emitter_.history.just_before(frame);
      const EmitterState end = before_step ? state_of(*before_step) : latest;
      if (!end.model) continue;
      if (!start.model) start = end;
      const ParticleSystem& system = end.model->system;
      const std::optional<int> elapsed = frames_since_start(system.births, frame);
      if (!elapsed) continue;

      Cohort cohort{.frame = frame,
                    .frames_since_start = *elapsed,
                    .start = start,
                    .end = end,
                    .settings = {start.model->system, system},
                    .emission_sites = {},
                    .key = emitter_.key.child(clock_.in_loop(frame)),
                    .count = 0};
      if (system.emitter.form == EmitterShape::Form::foliage)
        cohort.emission_sites = queries_.emission_sites_on(system.emitter.plant);
      cohort.count = births_in_frame(system.births, cohort.key, screen_area_units(cohort));
      work += cohort.count * lineage_cost(system, clock_);
      if (cohort.count > 0) cohorts_.push_back(cohort);
    }
    enforce_budget(
        particle_budget, work, emitter_.path + ".births",
        fmt::format("lower the mean of the births, or the lifetime, for frame {}", clock_.frame));
  }

  /// Returns the number of frames since births started, or nothing if there are no births in
  /// `frame`. In a looping animation, births start again in every cycle.
  [[nodiscard]] std::optional<int> frames_since_start(const BirthSettings& births,
                                                      int frame) const {
    const int start = births.start.value_or(0);
    const int since = clock_.in_loop(frame - start);
    if (births.end && start + since > *births.end) return std::nullopt;
    if (births.start && since < 0) return std::nullopt;
    return std::max(since, 0);
  }

  /// Returns the emitter's area on screen in units of `pixels_per_screen_unit`, or 1 if births do
  /// not depend on it.
  [[nodiscard]] float screen_area_units(const Cohort& cohort) const {
    const ParticleSystem& system = cohort.end.model->system;
    if (system.births.per == BirthSettings::Per::frame) return 1;
    Box box;
    for (const EmissionSite& site : cohort.emission_sites) box.add(site.position);
    // A point emitter counts as having a radius of one particle's size.
    const Sphere own{cohort.end.origin, std::max(system.emitter.reach(), system.size.mean)};
    return queries_.pixels_covered_by(box.empty() ? own : box.sphere()) / pixels_per_screen_unit;
  }

  /// Follows a cohort's particles with indices from `first` up to, but not including, `last`.
  void follow_cohort(const Cohort& cohort, int first, int last,
                     std::vector<Particle>& living) const {
    const ParticleSystem& at_end = cohort.end.model->system;
    ParticleSystem at_birth = at_end;
    const RandomKey turbulence_key = emitter_.key.named("eddies");
    for (int index = first; index < last; ++index) {
      const RandomKey key = cohort.key.child(index);
      const float frames_early = key.child(birth_time_stream).uniform();
      const bool is_blended =
          cohort.settings.has_differences() && cohort.settings.apply(frames_early, at_birth);
      const ParticleSystem& system = is_blended ? at_birth : at_end;
      const BirthEnvironment environment{
          clock_,
          land_,
          queries_.grass_height,
          blend(cohort.end.origin, cohort.start.origin, frames_early),
          blend(cohort.end.wind, cohort.start.wind, frames_early),
          turbulence_key};

      Birth birth{.position = environment.origin,
                  .frame = cohort.frame,
                  .frames_early = frames_early,
                  .key = key};
      const float seconds = (to_float(cohort.frames_since_start + 1) - frames_early) / clock_.fps;
      if (!place_on_emitter(system.emitter, seconds, cohort.emission_sites, birth)) continue;
      Tracker(environment, living)
          .follow(system, birth, std::min(cohort.count - to_float(index), 1.0F));
    }
  }

  const Emitter& emitter_;
  const Clock& clock_;
  const Land& land_;
  const SceneQueries& queries_;
  std::vector<Cohort> cohorts_;
};

}  // namespace

std::vector<Particle> living_particles(const Emitter& emitter, const Clock& clock, const Land& land,
                                       const SceneQueries& queries) {
  return ParticleCollector(emitter, clock, land, queries).take();
}

}  // namespace ramify
