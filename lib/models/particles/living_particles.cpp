#include "models/particles/living_particles.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "models/particles/particle_model.hpp"
#include "models/particles/system_blend.hpp"

namespace ramify {
namespace {

constexpr float pixels_per_screen_unit = 1e4F;
/// The scene is read anew for each earlier frame of a keyed system.
constexpr int max_keyed_frames = 5000;
constexpr int births_per_job = 2048;

/// An emitter and the air around it at one instant.
struct EmitterState {
  std::shared_ptr<const Particles> model;
  Vec3 origin{};
  Vec3 wind{};
};

/// The outermost system's births between the frame before and this one.
struct Cohort {
  int frame;
  /// At the start of that time, and at its end.
  EmitterState start;
  EmitterState end;
  SystemBlend settings;
  std::span<const EmissionSite> emission_sites;
  RandomKey key;
  float count;
};

std::shared_ptr<const Particles> particles_of(const ObjectState& past) {
  return std::dynamic_pointer_cast<const Particles>(past.model);
}

int frames_in(float seconds, const Clock& clock) { return ceil_to_int(seconds * clock.fps); }

/// The work that one particle brings with it, in particles: a generous guess.
double line_size(const ParticleSystem& system, const Clock& clock) {
  const ParticleSystem* inner = system.emitted();
  if (inner == nullptr) return 1;
  const Births& births = inner->births;
  const double frames =
      std::min(
          {frames_in(system.longest_life(), clock), frames_in(inner->longest_line(), clock),
           std::max(births.end.value_or(max_frame) - std::max(births.start.value_or(0), 0), 0)}) +
      1;
  const double lasting =
      std::min(1.0, (system.lifetime.mean + inner->lifetime.mean) / (system.longest_line() + 1e-6));
  return 1 + lasting * frames *
                 (0.1 + (births.mean + std::sqrt(births.variance) / 2) * line_size(*inner, clock));
}

/// Follows particles, and all that they emit, to the present.
class Tracker {
 public:
  Tracker(const BirthEnvironment& around, std::vector<Particle>& living)
      : around_(around), clock_(around.clock), living_(living) {}

  /// `presence` is below 1 for the last one born by size on screen.
  void follow(const ParticleSystem& system, const Birth& birth, float presence) {
    const float age = (to_float(clock_.frame - birth.frame) + birth.early) / clock_.fps;
    const ParticleSystem* inner = system.emitted();
    if (age >= ParticleLife::lifetime_of(system, birth.key) +
                   (inner != nullptr ? inner->longest_line() : 0))
      return;
    ParticleLife life(system, birth, around_);
    life.live_until(age);
    if (age < life.death() && system.shape != ParticleShape::none)
      record(system, life, age, presence);
    if (inner != nullptr) follow_emitted(*inner, birth, life, presence);
  }

 private:
  void record(const ParticleSystem& system, const ParticleLife& life, float age, float presence) {
    const bool is_thin = system.shape > ParticleShape::puff;
    presence *= life.presence_at(age);
    Particle particle{.position = life.position_at(age),
                      .color = life.color_at(age),
                      .size = life.size_at(age) * (is_thin ? presence : 1),
                      .aspect = life.aspect_at(age),
                      .opacity = life.opacity_at(age) * (is_thin ? 1 : presence),
                      .self_shadow = system.self_shadow,
                      .shape = system.shape,
                      .is_light = system.draw == ParticleSystem::Draw::light};
    // What has flown so far would overflow when it is projected.
    if (!(particle.size > 0 && particle.opacity > 0 && glm::length(particle.position) < 1e8F))
      return;
    if (!particle.is_light) particle.opacity = std::min(particle.opacity, 1.0F);
    if (clock_.shutter > 0) {
      particle.motion =
          particle.position - life.position_at(std::max(age - clock_.shutter / clock_.fps, 0.0F));
    }
    if (is_thin) {
      const Rotation attitude = life.attitude_at(age);
      particle.axis = x_axis(attitude);
      particle.normal = y_axis(attitude);
    } else if (particle.aspect != 1) {
      particle.axis = direction_or(life.velocity_at(age), world_up);
    }
    living_.push_back(particle);
  }

  void follow_emitted(const ParticleSystem& system, const Birth& parent, const ParticleLife& life,
                      float presence) {
    // A parent's frames count from its own birth, so that it emits evenly from the first.
    const int now = clock_.frame - parent.frame;
    const int first = std::max(
        {now - frames_in(system.longest_line(), clock_) - 1, system.births.start.value_or(0), 0});
    const int last =
        std::min({now + 1, frames_in(life.death(), clock_), system.births.end.value_or(max_frame)});
    for (int frame = first; frame <= last; ++frame) {
      const RandomKey frame_key = parent.key.named("emits").child(frame);
      const float seconds = to_float(frame - system.births.start.value_or(0)) / clock_.fps;
      const float count = births_in_frame(system.births, frame_key, 1);
      for (int index = 0; to_float(index) < count; ++index) {
        const RandomKey key = frame_key.child(index);
        const float since = to_float(frame) + key.child(-1).uniform();
        const float delay = since - parent.early;
        if (since / clock_.fps >= life.death() || delay > to_float(now)) continue;
        Birth birth = life.birth_of_child_at(since / clock_.fps);
        birth.frame = parent.frame + ceil_to_int(delay);
        birth.early = to_float(ceil_to_int(delay)) - delay;
        birth.key = key;
        if (place_on(system.emitter, seconds, {}, birth)) follow(system, birth, presence);
      }
    }
  }

  const BirthEnvironment& around_;
  const Clock& clock_;
  std::vector<Particle>& living_;
};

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
      bear(*job.cohort, job.first, job.last, job.living);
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
  /// How far back a particle that lives now, or its first ancestor, may have been born.
  [[nodiscard]] int frames_back() const {
    float seconds = 0;
    const auto include = [&](int frame) {
      if (const auto model = particles_of(emitter_.history.at(frame))) {
        seconds = std::max(seconds, model->system.longest_line());
      }
    };
    include(clock_.frame);
    std::ranges::for_each(emitter_.history.key_frames, include);
    const int frames = frames_in(seconds, clock_);
    if (emitter_.history.is_keyed && frames > max_keyed_frames) {
      throw InputError(fmt::format(
          "{}.lifetime: with keys on it or on the wind, no particle may outlive {} frames",
          emitter_.path, max_keyed_frames));
    }
    return frames;
  }

  /// Without a model if the object was no particle system then.
  [[nodiscard]] EmitterState state_of(const ObjectState& past) const {
    const std::shared_ptr<const Particles> model = particles_of(past);
    if (!model) return {};
    const Vec3& position = model->position;
    return {model, position + world_up * land_.height({position.x, position.z}),
            past.wind.heading() * past.wind.speed};
  }

  void gather_cohorts() {
    double work = queries_.others;
    EmitterState latest;
    for (int frame = clock_.frame - frames_back() - 1; frame <= clock_.frame; ++frame) {
      EmitterState start = std::exchange(latest, state_of(emitter_.history.at(frame)));
      // A step key takes effect at its frame, and so after these births.
      const std::optional<ObjectState> before_step = emitter_.history.just_before(frame);
      const EmitterState end = before_step ? state_of(*before_step) : latest;
      if (!end.model) continue;
      if (!start.model) start = end;
      const ParticleSystem& system = end.model->system;
      if (frames_since_start(system.births, frame) < 0) continue;

      Cohort cohort{.frame = frame,
                    .start = start,
                    .end = end,
                    .settings = {start.model->system, system},
                    .emission_sites = {},
                    .key = emitter_.key.child(clock_.in_loop(frame)),
                    .count = 0};
      if (system.emitter.form == EmitterShape::Form::foliage)
        cohort.emission_sites = queries_.emission_sites_on(system.emitter.plant);
      cohort.count = births_in_frame(system.births, cohort.key, screen_units(cohort));
      work += cohort.count * line_size(system, clock_);
      if (cohort.count > 0) cohorts_.push_back(cohort);
    }
    refuse_past(
        particle_budget, work, emitter_.path + ".births",
        fmt::format("lower the mean of the births, or the lifetime, for frame {}", clock_.frame));
  }

  /// Negative if there are no births in this frame. In a loop, they start again in every round.
  [[nodiscard]] int frames_since_start(const Births& births, int frame) const {
    const int start = births.start.value_or(0);
    const int since = clock_.in_loop(frame - start);
    if (births.end && start + since > *births.end) return -1;
    return births.start ? since : std::max(since, 0);
  }

  [[nodiscard]] float screen_units(const Cohort& cohort) const {
    const ParticleSystem& system = cohort.end.model->system;
    if (system.births.per == Births::Per::frame) return 1;
    Box box;
    for (const EmissionSite& site : cohort.emission_sites) box.add(site.position);
    // Even a point has some size.
    const Sphere own{cohort.end.origin, std::max(system.emitter.reach(), system.size.mean)};
    return queries_.pixels_of(box.empty() ? own : box.sphere()) / pixels_per_screen_unit;
  }

  /// Follows those of a cohort from `first` up to `last`.
  void bear(const Cohort& cohort, int first, int last, std::vector<Particle>& living) const {
    const ParticleSystem& at_end = cohort.end.model->system;
    ParticleSystem at_birth = at_end;
    const RandomKey eddies = emitter_.key.named("eddies");
    for (int index = first; index < last; ++index) {
      const RandomKey key = cohort.key.child(index);
      const float early = key.child(-1).uniform();
      const bool is_blended = cohort.settings.changes() && cohort.settings.apply(early, at_birth);
      const ParticleSystem& system = is_blended ? at_birth : at_end;
      const BirthEnvironment around{clock_,
                                    land_,
                                    queries_.grass_height,
                                    blend(cohort.end.origin, cohort.start.origin, early),
                                    blend(cohort.end.wind, cohort.start.wind, early),
                                    eddies};

      Birth birth{.position = around.origin, .frame = cohort.frame, .early = early, .key = key};
      const float seconds =
          (to_float(frames_since_start(system.births, cohort.frame) + 1) - early) / clock_.fps;
      if (!place_on(system.emitter, seconds, cohort.emission_sites, birth)) continue;
      Tracker(around, living).follow(system, birth, std::min(cohort.count - to_float(index), 1.0F));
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
