#include "design/list_editing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "design/keying.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// An item of a list, by its place.
struct ListItem {
  /// The list's indexed path.
  std::string list;
  std::size_t index = 0;

  [[nodiscard]] std::string path() const { return fmt::format("{}.{}", list, index); }
  [[nodiscard]] bool is_object() const { return list == "objects"; }
};

/// Throws unless the scene's own text holds the list, since keys would each have a list of theirs.
void require_unkeyed(const SceneDocument& document, const std::string& list) {
  if (deciding_track(tracks_of(document), list) != nullptr) {
    throw InputError(printable(list) +
                     ": a track replaces this whole list, so change its items in the file");
  }
}

ListItem item_at(const SceneDocument& document, std::string_view path) {
  const std::string indexed = document.parameter_at(path).path;
  const std::size_t dot = indexed.rfind('.');
  const std::optional<std::size_t> index = parse_index(indexed.substr(dot + 1));
  if (!index || dot == std::string::npos || find_value(document.json(), indexed) == nullptr)
    throw InputError(in_quotes(path) + " is not an item of a list");
  ListItem item{indexed.substr(0, dot), *index};
  require_unkeyed(document, item.list);
  return item;
}

/// Returns `wanted` if no object has that name, or else the first free one of "oak_2", "oak_3"...
std::string free_name(SceneDocument& document, std::string wanted) {
  const std::vector<std::string> names = names_in(document.at("objects"));
  const std::size_t underscore = wanted.rfind('_');
  const bool is_numbered =
      underscore != std::string::npos && parse_index(wanted.substr(underscore + 1));
  const std::string stem = is_numbered ? wanted.substr(0, underscore) : wanted;
  for (int number = 2; std::ranges::count(names, wanted) > 0; ++number)
    wanted = fmt::format("{}_{}", stem, number);
  return wanted;
}

/// Sets an object's name. A new key goes after the type, where people write it.
void write_name(const SceneDocument& document, JsonValue& object, const std::string& name) {
  JsonValue holder = document.adopted(object_holding("name", string_json(name)));
  if (JsonMember* written = find_member(object, "name")) {
    *written = std::move(holder.members.front());
  } else {
    const bool starts_with_type = !object.members.empty() && object.members.front().key == "type";
    object.members.insert(object.members.begin() + (starts_with_type ? 1 : 0),
                          std::move(holder.members.front()));
  }
}

/// Writes down each automatic name that would no longer be `names`, which is indexed like the
/// objects.
void keep_names(SceneDocument& document, const std::vector<std::string>& names) {
  JsonValue& objects = document.at("objects");
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names_in(objects)[index] != names[index])
      write_name(document, objects.items[index], names[index]);
  }
}

/// Makes a track lead to the indexed path `target`, unless it does already.
void aim_track(SceneDocument& document, const WrittenTrack& track, const std::string& target) {
  const std::string path = track.path() + ".path";
  const std::optional<Parameter> found = document.find_parameter(document.at(path).text);
  if (found && found->path == target) return;
  std::string lasting = lasting_path(document, target);
  document.at(path).text = std::move(lasting);
}

/// Aims `tracks` again after the items from `first` on have moved by `shift` places.
void follow_items(SceneDocument& document, const std::vector<WrittenTrack>& tracks,
                  const ListItem& first, int shift) {
  for (const WrittenTrack& track : tracks) {
    const std::string& target = track.target.path;
    if (!path_is_within(target, first.list)) continue;
    const std::string_view rest = path_below(target, first.list);
    const std::string_view step = split(rest, '.').front();
    const std::size_t index = parse_index(step).value_or(0);
    const std::int64_t moved =
        static_cast<std::int64_t>(index) + (index >= first.index ? shift : 0);
    aim_track(document, track, fmt::format("{}.{}{}", first.list, moved, rest.substr(step.size())));
  }
}

}  // namespace

std::string append_item(SceneDocument& document, std::string_view list, JsonValue item) {
  const Parameter parameter = document.parameter_at(list);
  if (parameter.spec == nullptr || parameter.spec->kind != ParameterKind::list)
    throw InputError(in_quotes(list) + " is not a list of objects");
  require_unkeyed(document, parameter.path);
  if (parameter.path == "objects" && find_member(item, "name") != nullptr)
    write_name(document, item, free_name(document, std::string(string_member(item, "name"))));
  JsonValue& items = document.at(parameter.path);
  items.type = JsonType::array;
  items.items.push_back(document.adopted(std::move(item)));
  return ListItem{parameter.path, items.items.size() - 1}.path();
}

std::string duplicate_item(SceneDocument& document, std::string_view item) {
  const ListItem original = item_at(document, item);
  const ListItem copy{original.list, original.index + 1};
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  JsonValue value = document.at(original.path());
  if (original.is_object()) {
    write_name(document, value,
               free_name(document, names_in(document.at("objects"))[original.index]));
    erase_member(value, nullptr, "seeded_as");
  }
  std::vector<JsonValue>& items = document.at(copy.list).items;
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(copy.index), std::move(value));
  follow_items(document, tracks, copy, 1);

  for (const WrittenTrack& track : tracks) {
    if (!path_is_within(track.target.path, original.path())) continue;
    JsonValue copied = document.at(track.path());
    find_member(copied, "path")->value.text =
        lasting_path(document, copy.path() + track.target.path.substr(original.path().size()));
    document.at("animation.tracks").items.push_back(std::move(copied));
  }
  return copy.path();
}

void remove_item(SceneDocument& document, std::string_view item) {
  const ListItem removed = item_at(document, item);
  if (removed.list == "animation.tracks") return remove_track(document, removed.index);
  std::vector<WrittenTrack> tracks = tracks_of(document);
  std::ranges::reverse(tracks);
  for (const WrittenTrack& track : tracks) {
    if (path_is_within(track.target.path, removed.path())) remove_track(document, track.index);
  }

  tracks = tracks_of(document);
  const auto place = static_cast<std::ptrdiff_t>(removed.index);
  std::vector<std::string> names = names_in(document.at(removed.list));
  names.erase(names.begin() + place);
  std::vector<JsonValue>& items = document.at(removed.list).items;
  items.erase(items.begin() + place);
  if (removed.is_object()) {
    keep_names(document, names);
  } else if (items.empty() && !document.parameter_at(removed.list).spec->required) {
    document.erase(removed.list);
  }
  follow_items(document, tracks, removed, -1);
}

void rename_object(SceneDocument& document, std::string_view object, const std::string& name) {
  const ListItem item = item_at(document, object);
  if (!item.is_object()) throw InputError(in_quotes(object) + " is not an object");
  const std::vector<WrittenTrack> tracks = tracks_of(document);
  std::vector<std::string> names = names_in(document.at("objects"));
  const std::string former = names[item.index];
  if (name == former) return;
  if (name.empty()) throw InputError("an object's name cannot be empty");
  if (std::ranges::count(names, name) > 0)
    throw InputError("another object is called " + in_quotes(name));

  names[item.index] = name;
  keep_names(document, names);
  const std::string seeded_as = item.path() + ".seeded_as";
  if (find_value(document.json(), seeded_as) == nullptr)
    document.at(seeded_as) = document.adopted(string_json(former));
  if (document.at(seeded_as).text == name) document.erase(seeded_as);

  follow_items(document, tracks, item, 0);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string plant = fmt::format("objects.{}.emitter.plant", index);
    const JsonValue* written = find_value(document.json(), plant);
    if (written != nullptr && written->text == former) document.at(plant).text = name;
  }
}

}  // namespace ramify
