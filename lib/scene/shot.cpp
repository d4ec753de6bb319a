#include "scene/shot.hpp"

#include <fmt/format.h>

#include <set>

#include "core/error.hpp"
#include "scene/digest.hpp"
#include "scene/load.hpp"
#include "scene/paths.hpp"
#include "scene/reader.hpp"
#include "scene/wording.hpp"

namespace ramify {
namespace {

/// A tree whose genes are keyed must not pop, so it sprouts unless the scene says otherwise.
void switch_on_sprouting(std::span<const Cursor> trail, const Location& origin) {
  const auto is_genome = [](const Cursor& at) { return at.spec != nullptr && at.spec->inherits; };
  const auto genome = std::ranges::find_if(trail, is_genome);
  const ParameterSpec* target = trail.back().spec;
  if (genome == trail.end() || (target != nullptr && target->kind == ParameterKind::color)) return;
  for (const Cursor& at : std::span(trail.begin(), genome)) {
    if (at.spec == nullptr || at.spec->member("sprouting") == nullptr) continue;
    if (find_member(*at.value, "sprouting") != nullptr) return;
    at.value->members.push_back(
        {"sprouting", origin, {.type = JsonType::boolean, .location = origin, .boolean = true}});
    return;
  }
}

std::string target_of(std::span<const Cursor> trail, const std::string& path) {
  if (trail.size() < 3 || trail[1].value->type != JsonType::array) return path;
  const std::size_t rest = path.find('.', path.find('.') + 1);
  return fmt::format("{}.{}{}", trail[1].path, trail[2].value - trail[1].value->items.data(),
                     rest == std::string::npos ? "" : path.substr(rest));
}

}  // namespace

Shot::Shot(JsonValue document, const std::vector<Override>& overrides, Faults faults)
    : document_(std::move(document)), faults_(std::move(faults)) {
  for (const Override& edit : overrides) {
    if (leads_into(edit.path, "animation")) {
      apply_overrides(document_, {edit}, scene_spec(), faults_);
    } else {
      overrides_.push_back(edit);
    }
  }
  const std::size_t faults_before = faults_.count();
  read_animation();
  if (faults_.count() == faults_before) return;
  // This throws, with whatever else is wrong.
  tracks_.clear();
  std::ignore = scene_at();
}

void Shot::read_animation() {
  // It is taken out of the document, which is copied for every frame.
  const auto found = std::ranges::find(document_.members, "animation", &JsonMember::key);
  if (found == document_.members.end()) return;
  JsonValue own{.type = JsonType::object, .location = document_.location};
  own.members.push_back(std::move(*found));
  document_.members.erase(found);
  animation_digest_ = digest_of(own);

  const std::size_t faults_before = faults_.count();
  read_document(
      own,
      [this](Parameters& p) {
        p.section({"animation", ""}, animation_);
      },
      {}, faults_);
  if (faults_.count() > faults_before || animation_.tracks.empty()) return;

  const Field section = member_field(root_field(own), own.members.front());
  const Field tracks = member_field(section, *find_member(*section.value, "tracks"));
  JsonValue trial = document_;
  for (std::size_t index = 0; const Track& track : animation_.tracks) {
    const Field written = item_field(tracks, index++);
    const Field path = member_field(written, *find_member(*written.value, "path"));
    const auto trail = follow_path(trial, track.path, scene_spec(), path.value->location, faults_);
    if (trail.empty()) continue;
    const std::string target = target_of(trail, track.path);
    if (std::ranges::count(targets_, target) > 0) {
      faults_.add(path, "an earlier track has this path");
    }
    targets_.push_back(target);
    const std::size_t faults_so_far = faults_.count();
    const Keys& keys =
        tracks_.emplace_back(track, written, trail.back().spec, animation_.clock.loop, faults_);
    if (faults_.count() > faults_so_far) continue;
    write_at(trail.back(), keys.value_at(0), keys.origin());
  }
  // A track of a part must win over one of the whole.
  std::ranges::stable_sort(tracks_, {},
                           [](const Keys& keys) { return std::ranges::count(keys.path(), '.'); });
}

JsonValue Shot::document_at(int frame, Side side, Faults& faults) const {
  JsonValue document = document_;
  for (const Keys& keys : tracks_) {
    const auto trail = follow_path(document, keys.path(), scene_spec(), keys.origin(), faults);
    if (trail.empty()) continue;
    const bool looks_ahead = side == Side::reaching && keys.holds_genomes();
    write_at(trail.back(), looks_ahead ? keys.passage_at(frame).to : keys.value_at(frame),
             keys.origin());
    switch_on_sprouting(trail, keys.origin());
  }
  if (!overrides_.empty()) apply_overrides(document, overrides_, scene_spec(), faults);
  return document;
}

// Between two genomes, a tree has the first and morphs into the second.
void Shot::add_morphs(JsonValue& document, int frame, Faults& faults) const {
  for (const Keys& keys : tracks_) {
    const double amount = keys.holds_genomes() ? keys.passage_at(frame).amount : 0;
    if (amount == 0) continue;
    const Location& origin = keys.origin();
    JsonValue ahead = document_at(frame, Side::reaching, faults);
    const auto next = follow_path(ahead, keys.path(), scene_spec(), origin, faults);
    const auto own = follow_path(document, keys.path(), scene_spec(), origin, faults);
    if (next.empty() || own.empty()) continue;
    JsonValue& tree = *own[own.size() - 2].value;
    if (own[own.size() - 2].spec->member("morph") == nullptr ||
        find_member(tree, "morph") != nullptr) {
      faults.add(origin, own.back().path, "a tree that has a morph cannot have keys of genomes");
      continue;
    }
    JsonValue morph = object_holding("into", *next.back().value);
    morph.members.push_back(
        {"amount", origin, {.type = JsonType::number, .location = origin, .number = amount}});
    tree.members.push_back({"morph", origin, std::move(morph)});
  }
}

Scene Shot::scene_at(std::optional<int> frame, std::optional<int> seed) const {
  Scene scene;
  scene.clock = animation_.clock;
  scene.clock.frame = frame.value_or(animation_.clock.frame);
  Faults faults = faults_;
  JsonValue document = document_at(scene.clock.frame, Side::leaving, faults);
  add_morphs(document, scene.clock.frame, faults);
  const auto declare = [&scene](Parameters& parameters) {
    scene.declare(parameters);
    parameters.ignored({"animation", ""});  // It has been read, but a slip for it is still a slip.
  };
  GenomeFiles files = read_document(document, declare, built_in_species(), faults);
  if (faults.count() > 0 && !tracks_.empty()) {
    throw InputError(fmt::format("{}\n(at frame {})", faults.report(), scene.clock.frame));
  }
  faults.throw_if_any();
  scene.seed = seed.value_or(scene.seed);
  scene.source = {weak_from_this().lock(), std::make_shared<const JsonValue>(std::move(document)),
                  seed, animation_digest_ + files.digest, std::move(files.paths)};
  return scene;
}

void Shot::check_keys() const {
  constexpr std::size_t most = 64;
  const std::vector<int> frames = key_frames("");
  for (std::size_t index = 0; index < frames.size(); index += frames.size() / most + 1) {
    std::ignore = scene_at(frames[index]);
  }
}

std::vector<int> Shot::key_frames(std::string_view path) const {
  std::set<int> frames;
  for (std::size_t index = 0; index < targets_.size(); ++index) {
    if (!path.empty() && !leads_into(targets_[index], path) && !leads_into(path, targets_[index]))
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
