#include "design/scene_document.hpp"

#include <utility>

#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"
#include "scene/genomes/species.hpp"
#include "scene/json/comparison.hpp"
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

void set_location(JsonValue& value, const Location& location) {
  value.location = location;
  for (JsonValue& item : value.items) set_location(item, location);
  for (JsonMember& member : value.members) {
    member.key_location = location;
    set_location(member.value, location);
  }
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

SceneDocument::SceneDocument(std::string text, fs::path file, std::optional<int> frame)
    : text_(std::move(text)),
      file_(std::move(file)),
      origin_{file_source(SourceKind::scene, file_)},
      scene_(parse_shot(text_, file_.string())->scene_at(frame)) {
  text_.erase(0, text_.size() - without_utf8_boms(text_).size());
  document_ = original_ = parse_or_throw(text_, origin_.source);
}

void SceneDocument::go_to(std::optional<int> frame) {
  scene_ = scene_.source.shot->scene_at(frame);
}

Parameter SceneDocument::parameter_at(std::string_view path) const {
  JsonValue scratch = document_;  // Following a path may change the document.
  ErrorList errors;
  const std::vector<PathStep> trail = follow_path(scratch, path, scene_spec(), origin_, errors);
  errors.throw_if_any();
  return {indexed_path(trail), trail.back().spec};
}

std::optional<Parameter> SceneDocument::find_parameter(std::string_view path) const {
  try {
    return parameter_at(path);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

JsonValue SceneDocument::parse_value(std::string_view json) const {
  return adopted(parse_or_throw(json, origin_.source));
}

JsonValue SceneDocument::adopted(JsonValue value) const {
  set_location(value, origin_);
  return value;
}

JsonValue& SceneDocument::at(std::string_view path) { return at(document_, scene_spec(), path); }

JsonValue& SceneDocument::at(JsonValue& root, const ParameterSpec& spec,
                             std::string_view path) const {
  ErrorList errors;
  const std::vector<PathStep> trail = follow_path(root, path, spec, origin_, errors);
  errors.throw_if_any();
  return *trail.back().value;
}

void SceneDocument::erase(std::string_view path) { erase_member(document_, &scene_spec(), path); }

void SceneDocument::move_to(const fs::path& file) {
  for_each_genome_name(document_, false, [&](JsonValue& name) {
    rebase_genome_name(name.text, canonical_folder_of(file_), canonical_folder_of(file));
  });
}

std::string SceneDocument::edited_text() const {
  return rewritten_json(text_, original_, document_);
}

Scene SceneDocument::edited_scene() const {
  return std::make_shared<const Shot>(document_, std::vector<Override>(), ErrorList())
      ->scene_at(scene_.clock.frame);
}

const JsonValue* find_value(const JsonValue& root, std::string_view path) {
  if (path.empty()) return &root;
  const std::string_view step = split(path, '.').front();
  if (const JsonMember* member = find_member(root, step))
    return find_value(member->value, path_below(path, step));
  const std::size_t index = parse_index(step).value_or(root.items.size());
  return index < root.items.size() ? find_value(root.items[index], path_below(path, step))
                                   : nullptr;
}

std::string_view path_below(std::string_view path, std::string_view ancestor) {
  return path.substr(std::min(ancestor.size() + 1, path.size()));
}

void erase_member(JsonValue& root, const ParameterSpec* spec, std::string_view path) {
  if (path.empty() || find_value(root, path) == nullptr) return;
  const std::string_view step = split(path, '.').front();
  const std::string_view rest = path_below(path, step);
  JsonMember* member = find_member(root, step);
  if (member == nullptr)
    return erase_member(root.items[parse_index(step).value_or(0)], nullptr, rest);
  if (!rest.empty()) {
    JsonValue& group = member->value;
    const ParameterSpec* own = spec != nullptr ? spec->member(step) : nullptr;
    erase_member(group, nullptr, rest);
    if (group.type != JsonType::object || !group.members.empty()) return;
    if (own != nullptr && own->switchable && !spec->is_genome) return;
  }
  root.members.erase(root.members.begin() + (member - root.members.data()));
}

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

MergedText merged_text(std::string_view base, std::string_view ours, std::string_view theirs,
                       const fs::path& file) {
  const auto parse = [source = file_source(SourceKind::scene, file)](std::string_view text) {
    return parse_or_throw(without_utf8_boms(text), source);
  };
  const JsonValue their_json = parse(theirs);
  MergedJson merged = merge_json(parse(base), parse(ours), their_json);
  return {rewritten_json(without_utf8_boms(theirs), their_json, merged.value),
          std::move(merged.conflicts)};
}

}  // namespace ramify
