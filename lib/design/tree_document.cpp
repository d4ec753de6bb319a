#include "design/tree_document.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"
#include "design/genes.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/parser.hpp"
#include "scene/json/writer.hpp"
#include "scene/load.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

JsonValue parse_or_throw(std::string_view text, const std::shared_ptr<const Source>& source) {
  ErrorList errors;
  std::optional<JsonValue> value = parse_json(text, source, errors);
  errors.throw_if_any();
  return std::move(*value);
}

std::string genome_path(int object) { return fmt::format("objects.{}.genome", object); }

int frame_of_key(const JsonValue& key) {
  return static_cast<int>(parse_number_value(find_member(key, "frame")->value).value_or(0));
}

auto& keys_in(auto& document, std::size_t track) {
  auto& tracks = find_member(find_member(document, "animation")->value, "tracks")->value;
  return find_member(tracks.items[track], "keys")->value.items;
}

/// Removes the value at the end of a path, and then each group that this leaves empty.
void erase_path(JsonValue& group, std::span<const std::string_view> steps) {
  JsonMember* member = find_member(group, steps.front());
  if (member == nullptr) return;
  if (steps.size() > 1) {
    if (member->value.members.empty()) return;
    erase_path(member->value, steps.subspan(1));
    if (!member->value.members.empty()) return;
  }
  group.members.erase(group.members.begin() + (member - group.members.data()));
}

/// Calls `visit` with each string under `value` that names a species or a genome file.
/// `names_genome` is true if `value` itself stands where a genome is expected.
void for_each_genome_name(JsonValue& value, bool names_genome,
                          const std::function<void(JsonValue&)>& visit) {
  if (names_genome && value.type == JsonType::string) visit(value);
  const auto is_genome_key = [](std::string_view key) {
    return key == "genome" || key == "extends" || key == "into" || key == "morph";
  };
  for (JsonValue& item : value.items) for_each_genome_name(item, names_genome, visit);
  const std::string_view track_target = split(string_member(value, "path"), '.').back();
  for (JsonMember& member : value.members) {
    if (member.key == "metadata" || member.key == "description") continue;
    const bool leads_to_genome = member.key == "keys"    ? is_genome_key(track_target)
                                 : member.key == "value" ? names_genome
                                                         : is_genome_key(member.key);
    for_each_genome_name(member.value, leads_to_genome, visit);
  }
}

fs::path canonical_folder_of(const fs::path& file) {
  return fs::weakly_canonical(fs::absolute(file).parent_path());
}

/// If `name` is a path relative to the folder `from`, makes it relative to the folder `to`.
void rebase_genome_name(std::string& name, const fs::path& from, const fs::path& to) {
  if (find_species(name, built_in_species()) != nullptr || fs::path(name).is_absolute()) return;
  name = fs::weakly_canonical(from / name).lexically_relative(to);
}

}  // namespace

std::string overridden_text(std::string_view text, const fs::path& file,
                            const std::vector<Override>& overrides) {
  if (overrides.empty()) return std::string(text);
  // This reports an error against its flag, which the new text could not.
  std::ignore = parse_scene(text, file.string(), overrides);

  const JsonValue original = parse_or_throw(text, file_source(SourceKind::scene, file));
  JsonValue document = original;
  ErrorList errors;
  apply_overrides(document, with_python_translated(text, file.string(), overrides), scene_spec(),
                  errors);
  errors.throw_if_any();
  for_each_genome_name(document, false, [&file](JsonValue& name) {
    if (name.location.source->kind == SourceKind::override)
      rebase_genome_name(name.text, fs::current_path(), canonical_folder_of(file));
  });
  return rewritten_json(text, original, document);
}

const Tree* tree_at(const Scene& scene, int object) {
  return dynamic_cast<const Tree*>(scene.objects[object].model.get());
}

TreeDocument::TreeDocument(std::string text, fs::path file,
                           const std::optional<std::string>& object, std::optional<int> frame)
    : text_(std::move(text)),
      file_(std::move(file)),
      origin_{file_source(SourceKind::scene, file_)},
      scene_(parse_shot(text_, file_.string())->scene_at(frame)) {
  text_.erase(0, text_.size() - without_utf8_boms(text_).size());
  document_ = original_ = parse_or_throw(text_, origin_.source);

  const std::vector<std::string> names = tree_names();
  if (names.empty())
    throw InputError(printable(file_.native()) + ": the scene has no object of type \"tree\"");
  const std::string name = object.value_or(names.front());
  if (std::ranges::count(names, name) == 0) {
    const std::vector<std::string_view> known(names.begin(), names.end());
    throw InputError(fmt::format("{}: no tree is called {}{}", printable(file_.native()),
                                 in_quotes(name), suggestion(name, known)));
  }
  while (scene_.objects[object_].name != name) ++object_;
  const std::vector<std::string>& targets = scene_.source.shot->targets();
  const auto track = std::ranges::find(targets, genome_path(object_));
  if (track != targets.end()) genome_track_ = track - targets.begin();
}

const Genome& TreeDocument::genome() const { return tree_at(scene_, object_)->genome(); }

std::vector<std::string> TreeDocument::tree_names() const {
  std::vector<std::string> names;
  for (int object = 0; object < std::ssize(scene_.objects); ++object) {
    if (tree_at(scene_, object) != nullptr) names.push_back(scene_.objects[object].name);
  }
  return names;
}

std::vector<int> TreeDocument::key_frames() const {
  if (!genome_track_) return {};
  const std::vector<JsonValue>& track_keys = keys_in(document_, *genome_track_);
  std::vector<int> frames(track_keys.size());
  std::ranges::transform(track_keys, frames.begin(), frame_of_key);
  return frames;
}

bool TreeDocument::is_animated(std::string_view path) const {
  return std::ranges::any_of(scene_.source.shot->targets(), [&](const std::string& target) {
    return target != genome_path(object_) &&
           (path_is_within(path, target) || path_is_within(target, path));
  });
}

bool TreeDocument::is_gene_animated(std::string_view gene) const {
  return is_animated(fmt::format("{}.{}", genome_path(object_), gene));
}

const JsonValue* TreeDocument::written_genome() const {
  const JsonValue* holder = &find_member(document_, "objects")->value.items[object_];
  if (genome_track_) {
    const std::vector<JsonValue>& track_keys = keys_in(document_, *genome_track_);
    holder = &track_keys.front();
    for (const JsonValue& key : track_keys) {
      if (frame_of_key(key) <= scene_.clock.frame) holder = &key;
    }
  }
  const JsonMember* member = find_member(*holder, genome_track_ ? "value" : "genome");
  return member == nullptr ? nullptr : &member->value;
}

std::optional<std::string> TreeDocument::base_genome_name() const {
  const JsonValue* genome = written_genome();
  if (genome == nullptr) return std::nullopt;
  if (genome->type == JsonType::string) return genome->text;
  const JsonMember* extends = find_member(*genome, "extends");
  return extends == nullptr ? std::nullopt : std::optional(extends->value.text);
}

bool TreeDocument::writes_gene(std::string_view gene) const {
  const JsonValue* value = written_genome();
  for (const std::string_view step : split(gene, '.')) {
    const JsonMember* member = value == nullptr ? nullptr : find_member(*value, step);
    value = member == nullptr ? nullptr : &member->value;
  }
  return value != nullptr;
}

JsonValue TreeDocument::parse_value(std::string_view json) const {
  return parse_or_throw(json, origin_.source);
}

JsonValue& TreeDocument::at(JsonValue& root, const ParameterSpec& spec,
                            std::string_view path) const {
  ErrorList errors;
  const std::vector<PathStep> path_steps = follow_path(root, path, spec, origin_, errors);
  errors.throw_if_any();
  return *path_steps.back().value;
}

void TreeDocument::set(std::string_view path, JsonValue value) {
  // This class refers to the tree and its track by index, so edits must not restructure either
  // list.
  if (path_is_within(path, "animation") ||
      (path_is_within(path, "objects") && !path.ends_with(".seed"))) {
    throw InputError(in_quotes(path) + " cannot be set here");
  }
  at(document_, scene_spec(), path) = std::move(value);
}

JsonValue& TreeDocument::genome_to_change() {
  if (!genome_track_) return at(document_, scene_spec(), genome_path(object_));
  add_keyframe();
  return find_member(*std::ranges::find(keyframes(), scene_.clock.frame, frame_of_key), "value")
      ->value;
}

void TreeDocument::set_gene(std::string_view gene, JsonValue value) {
  JsonValue& genome = genome_to_change();
  (gene.empty() ? genome : at(genome, genome_spec(), gene)) = std::move(value);
}

void TreeDocument::unset_gene(std::string_view gene) {
  erase_path(genome_to_change(), split(gene, '.'));
}

std::vector<JsonValue>& TreeDocument::keyframes() { return keys_in(document_, *genome_track_); }

std::string TreeDocument::keyframe_range_text() {
  return genome_track_ ? fmt::format("{}-{}", frame_of_key(keyframes().front()),
                                     frame_of_key(keyframes().back()))
                       : "";
}

void TreeDocument::update_frame_range(const std::string& previous_range) {
  JsonValue& animation = find_member(document_, "animation")->value;
  const std::string_view frames = string_member(animation, "frames");
  if (!frames.empty() && frames != previous_range) return;
  if (genome_track_) {
    at(document_, scene_spec(), "animation.frames") = parse_value(in_quotes(keyframe_range_text()));
  } else {
    erase_path(animation, std::array<std::string_view, 1>{"frames"});
  }
}

// A track's path must survive the insertion of another tree before this one. Neither an index nor
// an automatic name such as "tree_2" would, so the current name is written down. That changes
// nothing else about the scene.
std::string TreeDocument::named_genome_path() {
  const std::string& name = scene_.objects[object_].name;
  at(document_, scene_spec(), fmt::format("objects.{}.name", object_)) = {
      .type = JsonType::string, .location = origin_, .text = name};
  // In a path, a name such as "0" would be read as an index.
  const bool is_number = name.find_first_not_of("0123456789") == std::string::npos;
  return is_number ? genome_path(object_) : fmt::format("objects.{}.genome", name);
}

void TreeDocument::add_keyframe() {
  const int frame = scene_.clock.frame;
  if (std::ranges::count(key_frames(), frame) > 0) return;
  const std::string range = keyframe_range_text();
  JsonValue key = parse_value(fmt::format(R"({{"frame": {}, "value": {{}}}})", frame));
  if (const JsonValue* genome = written_genome()) find_member(key, "value")->value = *genome;
  if (!genome_track_) {
    JsonValue track = parse_value(R"({"path": "", "keys": []})");
    find_member(track, "path")->value.text = named_genome_path();
    JsonValue& tracks = at(document_, scene_spec(), "animation.tracks");
    tracks.type = JsonType::array;
    genome_track_ = tracks.items.size();
    tracks.items.push_back(std::move(track));
  }
  keyframes().insert(std::ranges::upper_bound(keyframes(), frame, {}, frame_of_key),
                     std::move(key));
  update_frame_range(range);
}

void TreeDocument::remove_keyframe() {
  if (std::ranges::count(key_frames(), scene_.clock.frame) == 0) return;
  const std::string range = keyframe_range_text();
  if (keyframes().size() > 1) {
    keyframes().erase(std::ranges::find(keyframes(), scene_.clock.frame, frame_of_key));
    return update_frame_range(range);
  }
  JsonValue genome = *written_genome();
  std::vector<JsonValue>& tracks = at(document_, scene_spec(), "animation.tracks").items;
  tracks.erase(tracks.begin() +
               static_cast<std::ptrdiff_t>(*std::exchange(genome_track_, std::nullopt)));
  const bool has_no_tracks = tracks.empty();
  update_frame_range(range);
  if (has_no_tracks) erase_path(document_, split("animation.tracks", '.'));
  set_gene("", std::move(genome));
}

void TreeDocument::move_to(const fs::path& file) {
  for_each_genome_name(document_, false, [&](JsonValue& name) {
    rebase_genome_name(name.text, canonical_folder_of(file_), canonical_folder_of(file));
  });
}

std::string TreeDocument::edited_text() const {
  return rewritten_json(text_, original_, document_);
}

Scene TreeDocument::edited_scene() const {
  return std::make_shared<const Shot>(document_, std::vector<Override>(), ErrorList())
      ->scene_at(scene_.clock.frame);
}

}  // namespace ramify
