#include "scene/effective_values.hpp"

#include "scene/animation/animation.hpp"
#include "scene/genomes/genome_library.hpp"
#include "scene/schema/color_text.hpp"
#include "scene/schema/reader.hpp"

namespace ramify {
namespace {

/// Passes each declaration on to a reader, and then records the value that the reader left.
class ValueRecorder final : public Parameters {
 public:
  /// Without a `reader`, it records the fields as they are.
  ValueRecorder(Parameters* reader, JsonValue& record) : reader_(reader), record_(record) {}

  void number(Label label, std::optional<float>& value, Range range) override {
    if (reader_ != nullptr) reader_->number(label, value, range);
    add(label, value ? number_json(*value) : JsonValue());
  }
  void integer(Label label, std::optional<std::int64_t>& value, Range range) override {
    if (reader_ != nullptr) reader_->integer(label, value, range);
    add(label, value ? JsonValue{.type = JsonType::number, .number = static_cast<double>(*value)}
                     : JsonValue());
  }
  void gene(Label label, std::optional<Gene>& value, Range range) override {
    if (reader_ != nullptr) reader_->gene(label, value, range);
    if (!value) return add(label, {});
    if (value->sd == 0) return add(label, number_json(value->mean));
    JsonValue both = object_holding("mean", number_json(value->mean));
    both.members.push_back({"sd", {}, number_json(value->sd)});
    add(label, std::move(both));
  }
  void vector(Label label, std::optional<Vec3>& value, Range range) override {
    if (reader_ != nullptr) reader_->vector(label, value, range);
    add(label, value ? list_json({value->x, value->y, value->z}) : JsonValue());
  }
  void flag(Label label, bool& value) override {
    if (reader_ != nullptr) reader_->flag(label, value);
    add(label, flag_json(value));
  }
  void text(Label label, std::string& value) override {
    if (reader_ != nullptr) reader_->text(label, value);
    add(label, string_json(value));
  }
  void word(Label label, int& index, std::span<const std::string_view> words) override {
    if (reader_ != nullptr) reader_->word(label, index, words);
    add(label, string_json(words[index]));
  }
  void color_or_word(Label label, std::optional<Color>& value, int& index,
                     std::span<const std::string_view> words) override {
    if (reader_ != nullptr) reader_->color_or_word(label, value, index, words);
    if (value) return add(label, string_json(hex_color(*value)));
    add(label, index >= 0 && index < std::ssize(words) ? string_json(words[index]) : JsonValue());
  }

  void group(Label label, const Declaration& members, const GroupForms& forms) override {
    JsonValue inner{.type = JsonType::object};
    if (forms.is_genome) {
      ValueRecorder header(nullptr, inner);
      declare_genome_header(header);
    }
    if (reader_ != nullptr) reader_->group(label, recorded(members, inner), forms);
    if (forms.enabled != nullptr) {
      const std::optional<bool> is_on = *forms.enabled;
      inner.members.push_back(
          {std::string(switch_key), {}, is_on ? flag_json(*is_on) : JsonValue()});
    }
    add(label, std::move(inner));
  }

  void list(Label label, const ListForms& forms) override {
    JsonValue items{.type = JsonType::array};
    ListForms recording = forms;
    recording.append = [&](int type) {
      JsonValue& item = items.items.emplace_back(JsonValue{.type = JsonType::object});
      if (!forms.types.empty()) item = object_holding("type", string_json(forms.types[type].name));
      return recorded(forms.append(type), item);
    };
    if (reader_ != nullptr) reader_->list(label, forms.plain ? forms : recording);
    if (forms.plain) {
      JsonValue held;
      ValueRecorder recorder(nullptr, held);
      forms.each_item(recorder);
      for (JsonMember& item : held.members) items.items.push_back(std::move(item.value));
    }
    add(label, std::move(items));
  }

  void ignored(Label label) override {
    if (reader_ != nullptr) reader_->ignored(label);
  }
  void require(bool holds, std::string_view name, std::string_view message) override {
    if (reader_ != nullptr) reader_->require(holds, name, message);
  }

  /// Returns a declaration that records what `declaration` declares in `record`.
  static Declaration recorded(Declaration declaration, JsonValue& record) {
    return [declaration = std::move(declaration), &record](Parameters& reader) {
      ValueRecorder recorder(&reader, record);
      declaration(recorder);
    };
  }

 private:
  void add(Label label, JsonValue value) {
    record_.members.push_back({std::string(label.name), {}, std::move(value)});
  }

  Parameters* reader_;
  JsonValue& record_;
};

JsonValue& member_at(JsonValue& object, std::initializer_list<std::string_view> keys) {
  JsonValue* value = &object;
  for (const std::string_view key : keys) value = &find_member(*value, key)->value;
  return *value;
}

/// Fills in each genome's header, which is its own and so is taken from the `written` JSON.
void add_genome_headers(const JsonValue& written, JsonValue& values) {
  if (JsonMember* extends = find_member(values, "extends")) {
    extends->value.text =
        written.type == JsonType::string ? written.text : string_member(written, "extends");
    if (const JsonMember* version = find_member(written, "version"))
      member_at(values, {"version"}) = version->value;
  }
  for (JsonMember& member : values.members) {
    if (const JsonMember* own = find_member(written, member.key))
      add_genome_headers(own->value, member.value);
  }
  for (std::size_t index = 0; index < std::min(written.items.size(), values.items.size()); ++index)
    add_genome_headers(written.items[index], values.items[index]);
}

/// Fills in the parameters whose defaults depend on the rest of the scene.
void add_implied_values(const Scene& scene, JsonValue& values) {
  member_at(values, {"light", "elevation"}) = number_json(scene.light.elevation);
  member_at(values, {"light", "azimuth"}) = number_json(scene.light.azimuth);
  member_at(values, {"sky", "brightness"}) = number_json(scene.sky.brightness.value_or(1));
  member_at(values, {"sky", "clouds", switch_key}) =
      flag_json(scene.sky.clouds.enabled.value_or(true));
  member_at(values, {"ground", "grass", switch_key}) =
      flag_json(scene.ground.grass.enabled.value_or(true));
  member_at(values, {"ground", switch_key}) = flag_json(scene.has_ground());
  member_at(values, {"horizons", switch_key}) = flag_json(scene.has_horizons());
  member_at(values, {"water", switch_key}) = flag_json(scene.has_water());
  for (std::size_t index = 0; JsonValue & object : member_at(values, {"objects"}).items)
    member_at(object, {"name"}) = string_json(scene.objects[index++].name);
}

}  // namespace

JsonValue effective_values(const Scene& scene) {
  JsonValue values{.type = JsonType::object};
  Scene scratch;
  ErrorList none;  // The scene has been read from this document before.
  read_document(*scene.source.document,
                ValueRecorder::recorded([&scratch](Parameters& p) { scratch.declare(p); }, values),
                species_of_all_versions(), none);
  add_genome_headers(*scene.source.document, values);
  add_implied_values(scene, values);
  return values;
}

JsonValue effective_animation(const JsonValue& document) {
  JsonValue values{.type = JsonType::object};
  const JsonValue unwritten{.type = JsonType::object, .location = document.location};
  const JsonMember* written = find_member(document, "animation");
  Animation scratch;
  ErrorList none;
  read_document(written != nullptr ? written->value : unwritten,
                ValueRecorder::recorded([&scratch](Parameters& p) { scratch.declare(p); }, values),
                {}, none);
  return values;
}

}  // namespace ramify
