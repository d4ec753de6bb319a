#include "design/keying.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "scene/effective_values.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

constexpr std::string_view track_list = "animation.tracks";

int frame_of_key(const JsonValue& key) {
  return static_cast<int>(parse_number_value(find_member(key, "frame")->value).value_or(0));
}

JsonValue& value_of_key(JsonValue& key) { return find_member(key, "value")->value; }

std::vector<JsonValue>& keys_of(SceneDocument& document, const WrittenTrack& track) {
  return document.at(track.path() + ".keys").items;
}

bool holds_genomes(const Parameter& target) {
  return target.spec != nullptr && target.spec->is_genome;
}

/// True if all the track's keys must have one form, because their numbers are blended.
bool is_blended(const SceneDocument& document, const WrittenTrack& track) {
  return !holds_genomes(track.target) &&
         lower_case(string_member(*find_value(document.json(), track.path()), "curve")) != "step";
}

/// Returns "FIRST-LAST" for the keys of all the tracks, or empty text if there are none.
std::string span_of_keys(const SceneDocument& document) {
  std::vector<int> frames;
  for (const WrittenTrack& track : tracks_of(document))
    frames.insert(frames.end(), track.frames.begin(), track.frames.end());
  return frames.empty() ? ""
                        : fmt::format("{}-{}", std::ranges::min(frames), std::ranges::max(frames));
}

/// Runs `change_keys`, and then makes "animation.frames" span the keys, unless the user chose that
/// range: that is, unless it is set and did not span them before.
void keeping_frame_range(SceneDocument& document, const auto& change_keys) {
  const JsonValue* written = find_value(document.json(), "animation.frames");
  const bool is_chosen = written != nullptr && written->text != span_of_keys(document);
  change_keys();
  if (is_chosen) return;
  const std::string span = span_of_keys(document);
  if (span.empty()) return document.erase("animation.frames");
  document.at("animation.frames") = document.adopted(string_json(span));
}

/// Shortens blended numbers to the digits that a float holds.
void round_to_floats(JsonValue& value) {
  if (value.number != std::floor(value.number))
    value.number = number_json(static_cast<float>(value.number)).number;
  for (JsonValue& item : value.items) round_to_floats(item);
  for (JsonMember& member : value.members) round_to_floats(member.value);
}

/// Returns the value that a track gives at the current frame. For genomes, which are blended only
/// as the tree grows, it is that of the key before.
JsonValue present_value(const SceneDocument& document, const WrittenTrack& track) {
  if (!is_blended(document, track)) return *written_value(document, {track}, track.target.path);
  JsonValue value = *find_value(*document.edited_scene().source.document, track.target.path);
  round_to_floats(value);
  return value;
}

/// Returns the value with which a parameter that has no track of its own starts one.
JsonValue first_key_value(const SceneDocument& document, const Parameter& target) {
  const JsonValue values = effective_values(document.edited_scene());
  const JsonValue* value = find_value(values, target.path);
  if (target.spec != nullptr &&
      (target.spec->kind == ParameterKind::group || target.spec->kind == ParameterKind::list)) {
    if (const JsonValue* written = written_value(document, tracks_of(document), target.path))
      return *written;
    if (holds_genomes(target)) return {.type = JsonType::object};
    if (value != nullptr) value = find_value(*value, switch_key);
  }
  if (value == nullptr || value->type == JsonType::null)
    throw InputError(fmt::format("{}: give it a value before you key it", printable(target.path)));
  return *value;
}

JsonValue new_key(const SceneDocument& document, JsonValue value) {
  JsonValue key =
      document.parse_value(fmt::format(R"({{"frame": {}, "value": 0}})", document.frame()));
  value_of_key(key) = document.adopted(std::move(value));
  return key;
}

/// Returns the value of the track's key at the current frame, which is added if it is missing.
JsonValue& key_to_change(SceneDocument& document, const WrittenTrack& track) {
  const auto place = std::ranges::lower_bound(track.frames, document.frame());
  const std::ptrdiff_t index = place - track.frames.begin();
  if (place == track.frames.end() || *place != document.frame()) {
    keeping_frame_range(document, [&] {
      JsonValue key = new_key(document, present_value(document, track));
      std::vector<JsonValue>& keys = keys_of(document, track);
      keys.insert(keys.begin() + index, std::move(key));
    });
  }
  return value_of_key(keys_of(document, track)[index]);
}

void add_track(SceneDocument& document, const Parameter& target) {
  // The keys of these may take forms that cannot be blended, such as a word and a colour.
  const bool must_step =
      target.spec != nullptr &&
      (target.spec->switchable || target.spec->kind == ParameterKind::list ||
       (target.spec->kind == ParameterKind::color && !target.spec->words.empty()));
  JsonValue track = document.parse_value(must_step ? R"({"path": "", "curve": "step", "keys": []})"
                                                   : R"({"path": "", "keys": []})");
  find_member(track, "keys")
      ->value.items.push_back(new_key(document, first_key_value(document, target)));
  find_member(track, "path")->value.text = lasting_path(document, target.path);
  keeping_frame_range(document, [&] {
    JsonValue& tracks = document.at(track_list);
    tracks.type = JsonType::array;
    tracks.items.push_back(std::move(track));
  });
}

bool switches_on(const Parameter& parameter, const JsonValue& value) {
  return parameter.spec != nullptr && parameter.spec->switchable && value.boolean;
}

void set_in_track(SceneDocument& document, const WrittenTrack& track, const Parameter& parameter,
                  JsonValue value) {
  const std::string_view rest = path_below(parameter.path, track.target.path);
  if (rest.empty() && switches_on(parameter, value)) {
    // The group comes back with the settings that it has at another key.
    for (JsonValue& key : keys_of(document, track)) {
      if (value_of_key(key).type == JsonType::object) value = value_of_key(key);
    }
  }
  JsonValue& own = key_to_change(document, track);
  if (rest.empty()) {
    own = std::move(value);
  } else if (track.target.spec == nullptr) {
    throw InputError(
        fmt::format("{}: cannot be set apart from its track", printable(parameter.path)));
  } else if (find_value(own, rest) != nullptr || !is_blended(document, track)) {
    document.at(own, *track.target.spec, rest) = std::move(value);
  } else {
    for (JsonValue& key : keys_of(document, track))
      document.at(value_of_key(key), *track.target.spec, rest) = value;
  }
}

}  // namespace

std::string WrittenTrack::path() const { return fmt::format("{}.{}", track_list, index); }

std::vector<WrittenTrack> tracks_of(const SceneDocument& document) {
  std::vector<WrittenTrack> tracks;
  const JsonValue* list = find_value(document.json(), track_list);
  for (std::size_t index = 0; list != nullptr && index < list->items.size(); ++index) {
    const JsonValue& written = list->items[index];
    const std::optional<Parameter> target = document.find_parameter(string_member(written, "path"));
    const JsonValue* keys = find_value(written, "keys");
    // An edit may have broken the track, which reading the scene then reports.
    const auto is_whole = [](const JsonValue& key) {
      return find_member(key, "frame") != nullptr && find_member(key, "value") != nullptr;
    };
    if (!target || keys == nullptr || keys->items.empty() ||
        !std::ranges::all_of(keys->items, is_whole))
      continue;
    WrittenTrack& track = tracks.emplace_back(WrittenTrack{index, *target, {}});
    for (const JsonValue& key : keys->items) track.frames.push_back(frame_of_key(key));
  }
  return tracks;
}

const WrittenTrack* deciding_track(const std::vector<WrittenTrack>& tracks, std::string_view path) {
  const WrittenTrack* nearest = nullptr;
  for (const WrittenTrack& track : tracks) {
    if (path_is_within(path, track.target.path) &&
        (nearest == nullptr || path_is_within(track.target.path, nearest->target.path)))
      nearest = &track;
  }
  return nearest;
}

const JsonValue* written_value(const SceneDocument& document,
                               const std::vector<WrittenTrack>& tracks, std::string_view path) {
  const WrittenTrack* track = deciding_track(tracks, path);
  if (track == nullptr) return find_value(document.json(), path);
  const std::ptrdiff_t later =
      std::ranges::upper_bound(track->frames, document.frame()) - track->frames.begin();
  const JsonValue* value = find_value(
      document.json(),
      fmt::format("{}.keys.{}.value", track->path(), std::max<std::ptrdiff_t>(later - 1, 0)));
  return find_value(*value, path_below(path, track->target.path));
}

void set_value(SceneDocument& document, std::string_view path, JsonValue value) {
  const Parameter parameter = document.parameter_at(path);
  value = document.adopted(std::move(value));
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  const JsonValue* written = written_value(document, tracks, parameter.path);
  if (switches_on(parameter, value) && written != nullptr && written->type == JsonType::object)
    return;

  // A track for a part of the value, such as one coordinate, would override the change.
  for (const WrittenTrack& track : tracks) {
    const std::string& target = track.target.path;
    if (target == parameter.path || !path_is_within(target, parameter.path)) continue;
    const std::string_view rest = path_below(target, parameter.path);
    const bool is_plain_mean = rest == "mean" && value.type == JsonType::number;
    if (const JsonValue* part = is_plain_mean ? &value : find_value(value, rest))
      key_to_change(document, track) = *part;
  }
  if (const WrittenTrack* track = deciding_track(tracks, parameter.path))
    return set_in_track(document, *track, parameter, std::move(value));
  document.at(parameter.path) = std::move(value);
}

void unset_value(SceneDocument& document, std::string_view path) {
  const std::string indexed = document.parameter_at(path).path;
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  const WrittenTrack* track = deciding_track(tracks, indexed);
  if (track == nullptr) return document.erase(indexed);
  const std::string_view rest = path_below(indexed, track->target.path);
  if (rest.empty()) {
    remove_track(document, track->index);
    unset_value(document, indexed);
  } else if (!is_blended(document, *track)) {
    erase_member(key_to_change(document, *track), nullptr, rest);
  } else {
    for (JsonValue& key : keys_of(document, *track)) erase_member(value_of_key(key), nullptr, rest);
  }
}

void add_key(SceneDocument& document, std::string_view path) {
  const Parameter target = document.parameter_at(path);
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  const WrittenTrack* track = deciding_track(tracks, target.path);
  if (track == nullptr || track->target.path != target.path) return add_track(document, target);
  key_to_change(document, *track);
}

void remove_key(SceneDocument& document, std::string_view path) {
  const std::string indexed = document.parameter_at(path).path;
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  const WrittenTrack* track = deciding_track(tracks, indexed);
  if (track == nullptr || track->target.path != indexed) return;
  const auto found = std::ranges::find(track->frames, document.frame());
  if (found == track->frames.end()) return;
  if (track->frames.size() == 1) {
    JsonValue value = *written_value(document, tracks, indexed);
    remove_track(document, track->index);
    return set_value(document, indexed, std::move(value));
  }
  keeping_frame_range(document, [&] {
    std::vector<JsonValue>& keys = keys_of(document, *track);
    keys.erase(keys.begin() + (found - track->frames.begin()));
  });
}

void move_keys(SceneDocument& document, int from, int to) {
  keeping_frame_range(document, [&] {
    for (const WrittenTrack& track : tracks_of(document)) {
      if (from == to || std::ranges::count(track.frames, from) == 0) continue;
      if (std::ranges::count(track.frames, to) > 0) {
        throw InputError(
            fmt::format("{} already has a key at frame {}", printable(track.target.path), to));
      }
      std::vector<JsonValue>& keys = keys_of(document, track);
      find_member(*std::ranges::find(keys, from, frame_of_key), "frame")->value =
          document.parse_value(std::to_string(to));
      std::ranges::sort(keys, {}, frame_of_key);
    }
  });
}

void remove_track(SceneDocument& document, std::size_t index) {
  keeping_frame_range(document, [&] {
    std::vector<JsonValue>& tracks = document.at(track_list).items;
    tracks.erase(tracks.begin() + static_cast<std::ptrdiff_t>(index));
    if (tracks.empty()) document.erase(track_list);
  });
}

std::string lasting_path(SceneDocument& document, const std::string& path) {
  const std::vector<std::string_view> steps = split(path, '.');
  if (steps.size() < 2 || steps.front() != "objects") return path;
  const std::string object = fmt::format("objects.{}", steps[1]);
  const std::string name = names_in(document.at("objects"))[parse_index(steps[1]).value_or(0)];
  document.at(object + ".name") = document.adopted(string_json(name));
  // A name such as "0" or "a.seed" would be read as something else.
  const std::string named = "objects." + name + path.substr(object.size());
  const std::optional<Parameter> found = document.find_parameter(named);
  return !parse_index(name) && found && found->path == path ? named : path;
}

}  // namespace ramify
