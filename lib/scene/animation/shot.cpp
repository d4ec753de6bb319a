#include "scene/animation/shot.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <set>

#include "core/error.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"
#include "scene/meaning_digest.hpp"
#include "scene/schema/paths.hpp"
#include "scene/schema/reader.hpp"
#include "scene/schema/value_hash.hpp"
#include "scene/text_digest.hpp"

namespace ramify {
namespace {

/// Turns on "sprouting" for a tree whose genes or age are animated, unless the scene sets that key.
/// Without it, shoots would pop into view as the tree grows.
void switch_on_sprouting(std::span<const PathStep> trail, const Location& origin) {
  const auto is_genome = [](const PathStep& at) {
    return at.spec != nullptr && at.spec->is_genome;
  };
  const auto genome = std::ranges::find_if(trail, is_genome);
  const ParameterSpec* target = trail.back().spec;
  if (target == nullptr ? genome == trail.end()
                        : target->kind == ParameterKind::color ||
                              (genome == trail.end() && target->name != "age")) {
    return;
  }
  for (const PathStep& at : std::span(trail.begin(), genome)) {
    if (at.spec == nullptr || at.spec->member("sprouting") == nullptr) continue;
    if (find_member(*at.value, "sprouting") != nullptr) return;
    at.value->members.push_back(
        {"sprouting", origin, {.type = JsonType::boolean, .location = origin, .boolean = true}});
    return;
  }
}

/// True if a frame depends only on this track's value at that frame, and not at any other.
bool is_local_to_a_frame(std::string_view target) {
  return std::ranges::any_of(std::array{"camera", "light", "sky", "image"},
                             [target](const char* key) { return path_is_within(target, key); });
}

}  // namespace

Shot::Shot(JsonValue document, const std::vector<Override>& overrides, ErrorList errors)
    : document_(std::move(document)), errors_(std::move(errors)) {
  for (const Override& edit : overrides) {
    if (path_is_within(edit.path, "animation")) {
      apply_overrides(document_, {edit}, scene_spec(), errors_);
    } else {
      overrides_.push_back(edit);
    }
  }
  const std::size_t errors_before = errors_.count();
  read_animation();
  if (errors_.count() == errors_before) return;
  // The animation is invalid. Reading a frame throws its errors along with any others.
  tracks_.clear();
  std::ignore = scene_at();
}

void Shot::read_animation() {
  // The animation is taken out of the document, because the document is copied for every frame.
  const auto found = std::ranges::find(document_.members, "animation", &JsonMember::key);
  if (found == document_.members.end()) return;
  JsonValue own{.type = JsonType::object, .location = document_.location};
  own.members.push_back(std::move(*found));
  document_.members.erase(found);
  animation_text_digest_ = text_digest_of(own);

  const std::size_t errors_before = errors_.count();
  read_document(
      own,
      [this](Parameters& p) {
        p.section({"animation", ""}, animation_);
      },
      {}, errors_);
  if (errors_.count() > errors_before || animation_.tracks.empty()) return;

  const JsonField section = member_field(root_field(own), own.members.front());
  const JsonField tracks = member_field(section, *find_member(*section.value, "tracks"));
  JsonValue scratch_document = document_;
  std::map<std::string, std::size_t> depths;
  for (std::size_t index = 0; const Track& track : animation_.tracks) {
    const JsonField written = item_field(tracks, index++);
    const JsonField path = member_field(written, *find_member(*written.value, "path"));
    const auto trail =
        follow_path(scratch_document, track.path, scene_spec(), path.value->location, errors_);
    if (trail.empty()) continue;
    const std::string target = indexed_path(trail);
    if (std::ranges::count(targets_, target) > 0) {
      errors_.add(path, "an earlier track has this path");
    }
    targets_.push_back(target);
    const std::size_t errors_so_far = errors_.count();
    const Keyframes& keys =
        tracks_.emplace_back(track, written, trail.back().spec, animation_.clock.loop, errors_);
    if (errors_.count() > errors_so_far) continue;
    write_at(trail.back(), keys.value_at(0), keys.origin());
    // The hashes are summed so that the order of the tracks does not matter.
    if (!is_local_to_a_frame(target))
      tracks_digest_ += hash_of({value_hash(target), keys.digest()});
    depths[track.path] = trail.size();
  }
  // Deeper paths are applied last, so a track for "sky.haze" takes precedence over one for "sky".
  std::ranges::stable_sort(tracks_, {},
                           [&depths](const Keyframes& keys) { return depths[keys.path()]; });
}

JsonValue Shot::document_at(int frame, TrackValue which, ErrorList& errors) const {
  JsonValue document = document_;
  for (const Keyframes& keys : tracks_) {
    const auto trail = follow_path(document, keys.path(), scene_spec(), keys.origin(), errors);
    if (trail.empty()) continue;
    const bool looks_ahead = which == TrackValue::morph_target && keys.holds_genomes();
    const int own_frame =
        which == TrackValue::before_jump && keys.jumps_at(frame) ? frame - 1 : frame;
    write_at(trail.back(), looks_ahead ? keys.transition_at(frame).to : keys.value_at(own_frame),
             keys.origin());
    switch_on_sprouting(trail, keys.origin());
  }
  if (!overrides_.empty()) apply_overrides(document, overrides_, scene_spec(), errors);
  return document;
}

void Shot::add_morphs(JsonValue& document, int frame, ErrorList& errors) const {
  for (const Keyframes& keys : tracks_) {
    const double amount = keys.holds_genomes() ? keys.transition_at(frame).amount : 0;
    if (amount == 0) continue;
    const Location& origin = keys.origin();
    JsonValue ahead = document_at(frame, TrackValue::morph_target, errors);
    const auto next = follow_path(ahead, keys.path(), scene_spec(), origin, errors);
    const auto own = follow_path(document, keys.path(), scene_spec(), origin, errors);
    if (next.empty() || own.empty()) continue;
    JsonValue& tree = *own[own.size() - 2].value;
    if (own[own.size() - 2].spec->member("morph") == nullptr ||
        find_member(tree, "morph") != nullptr) {
      errors.add(origin, own.back().path, "a tree that has a morph cannot have keys of genomes");
      continue;
    }
    JsonValue morph = object_holding("into", *next.back().value);
    morph.members.push_back(
        {"amount", origin, {.type = JsonType::number, .location = origin, .number = amount}});
    tree.members.push_back({"morph", origin, std::move(morph)});
  }
}

Scene Shot::read_scene(int frame, TrackValue which) const {
  Scene scene;
  scene.clock = animation_.clock;
  scene.clock.frame = frame;
  ErrorList errors = errors_;
  JsonValue document = document_at(frame, which, errors);
  add_morphs(document, frame, errors);
  const auto declare = [&scene](Parameters& parameters) {
    scene.declare(parameters);
    // The animation is already read. Declaring it lets a message suggest it for a misspelt key.
    parameters.ignored({"animation", ""});
  };
  DocumentReading reading = read_document(document, declare, species_of_all_versions(), errors);
  if (errors.count() > 0 && !tracks_.empty()) {
    const std::string when = fmt::format("(at frame {})", scene.clock.frame);
    std::vector<Fault> faults = errors.faults();
    for (Fault& fault : faults) fault.message += " " + when;
    throw InputError(errors.report() + "\n" + when, std::move(faults));
  }
  errors.throw_if_any();
  scene.source = {.shot = weak_from_this().lock(),
                  .document = std::make_shared<const JsonValue>(std::move(document)),
                  .seed = std::nullopt,
                  .genome_files = std::move(reading.genome_files),
                  .frame_meaning_digest = meaning_digest_of(scene, std::move(reading.values))};
  return scene;
}

Scene Shot::scene_at(std::optional<int> frame, std::optional<Seed> seed) const {
  Scene scene = read_scene(frame.value_or(animation_.clock.frame), TrackValue::current);
  scene.seed = seed.value_or(scene.seed);
  scene.source.seed = seed;
  return scene;
}

std::optional<Scene> Shot::scene_before_jump(int frame) const {
  const auto steps = [frame](const Keyframes& keys) { return keys.jumps_at(frame); };
  if (std::ranges::none_of(tracks_, steps)) return std::nullopt;
  return read_scene(frame, TrackValue::before_jump);
}

std::uint64_t Shot::animation_meaning_digest() const {
  std::call_once(animated_genomes_read_, [this] {
    for (const int frame : sample_frames()) {
      animated_genomes_digest_ += scene_at(frame).source.genome_files.digest;
    }
  });
  const Clock& clock = animation_.clock;
  return hash_of({value_hash(clock.fps), value_hash(clock.shutter), value_hash(clock.loop),
                  tracks_digest_, animated_genomes_digest_});
}

void Shot::check_keyframes() const {
  constexpr std::size_t max_checked_frames = 64;
  const std::vector<int> frames = key_frames("");
  for (std::size_t index = 0; index < frames.size();
       index += frames.size() / max_checked_frames + 1) {
    std::ignore = scene_at(frames[index]);
  }
}

std::vector<int> Shot::key_frames(std::string_view path) const {
  std::set<int> frames;
  for (std::size_t index = 0; index < targets_.size(); ++index) {
    if (!path.empty() && !path_is_within(targets_[index], path) &&
        !path_is_within(path, targets_[index]))
      continue;
    const Track& track = animation_.tracks[index];
    for (std::size_t key = 0; key < track.keys.size(); ++key) frames.insert(track.frame_of(key));
  }
  return {frames.begin(), frames.end()};
}

std::vector<int> Shot::sample_frames() const {
  constexpr std::int64_t steps = 6;
  const std::vector<int> keys = key_frames("objects");
  if (keys.empty()) return {};
  const std::int64_t span =
      animation_.clock.loop > 0 ? animation_.clock.loop : keys.back() - keys.front();
  std::set<int> frames;
  for (std::int64_t step = 0; step <= steps; ++step) {
    frames.insert(keys[step * (std::ssize(keys) - 1) / steps]);
    frames.insert(keys.front() + static_cast<int>(step * span / steps));
  }
  return {frames.begin(), frames.end()};
}

}  // namespace ramify
