#include "scene/schema/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "core/text/strings.hpp"
#include "scene/genomes/genome_library.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/unknown_keys.hpp"
#include "scene/schema/value_hash.hpp"
#include "scene/schema/value_readers.hpp"

namespace ramify {
namespace {

/// The JSON that was written for one group of parameters.
struct WrittenGroup {
  /// JSON objects, each overriding those before it. Only a genome, which inherits from others, and
  /// the groups inside it have more than one.
  std::vector<JsonField> layers{};
  /// Where a message points if it is about a key that is not written.
  Location location{};
  std::string path{};
  /// False if an error has left some values unknown, so that rules between them cannot be checked.
  bool complete = true;
  /// True if the only layer is an item of a plain list. The layer is then the parameter's value
  /// itself, not an object with keys.
  bool is_plain_item = false;
};

/// True unless the field is in a built-in species. The user cannot open those files, so messages
/// should point at the user's own text.
bool is_written_by_user(const JsonField& field) {
  return field.key_location.source->kind != SourceKind::species;
}

std::string forms_text(const GroupForms& forms) {
  if (forms.is_genome) return "a species, the path of a genome file or an object";
  return fmt::format("an object{}{}",
                     forms.shorthand.empty() ? "" : fmt::format(" or its {}", forms.shorthand),
                     forms.enabled == nullptr ? "" : ", or true or false");
}

std::string count_text(const ListForms& forms) {
  if (forms.min_items == forms.max_items) return fmt::format("{} items", forms.max_items);
  if (forms.min_items == 0) return fmt::format("at most {} items", forms.max_items);
  return fmt::format("{} to {} items", forms.min_items, forms.max_items);
}

/// Reads one group. Each parameter is taken from every layer in turn before the declaration moves
/// on, so the rules that follow it see merged values only.
class GroupReader final : public Parameters {
 public:
  GroupReader(WrittenGroup written, GenomeLibrary& genomes, ErrorList& errors)
      : written_(std::move(written)), genomes_(genomes), errors_(errors) {}

  /// Fills the declared fields, reports unknown keys, and returns hashes of the resulting values.
  std::vector<ResolvedValue> read(const Declaration& declaration) && {
    declaration(*this);
    if (written_.is_plain_item) return std::move(resolved_);
    const std::vector<std::string_view> known(declared_.begin(), declared_.end());
    for (const JsonField& layer : written_.layers) report_unknown_keys(layer, known, errors_);
    return std::move(resolved_);
  }

  void number(Label label, std::optional<float>& value, Range range) override {
    assign(label, value,
           [&](const JsonField& field) { return read_number(field, range, errors_); });
  }

  void integer(Label label, std::optional<std::int64_t>& value, Range range) override {
    assign(label, value, [&](const JsonField& field) -> std::optional<std::int64_t> {
      if (label.name != "version" || !(parse_number_value(*field.value) > range.max))
        return read_integer(field, range, errors_);
      errors_.add(field,
                  fmt::format("this file is for a later ramify; this one reads up to version {}",
                              range.max));
      return std::nullopt;
    });
  }

  void gene(Label label, std::optional<Gene>& value, Range range) override {
    assign(label, value,
           [&](const JsonField& field) { return read_gene(field, value, range, errors_); });
  }

  void vector(Label label, std::optional<Vec3>& value, Range range) override {
    assign(label, value,
           [&](const JsonField& field) { return read_vector(field, range, errors_); });
  }

  void flag(Label label, bool& value) override {
    assign(label, value, [&](const JsonField& field) { return read_flag(field, errors_); });
  }

  void text(Label label, std::string& value) override {
    assign(label, value, [&](const JsonField& field) { return read_text(field, errors_); });
  }

  void word(Label label, int& index, Words words) override {
    assign(label, index,
           [&](const JsonField& field) { return read_word(field, words, "value", errors_); });
  }

  void color_or_word(Label label, std::optional<Color>& value, int& index, Words words) override {
    for_each_written(label, [&](const JsonField& field) {
      if (const std::optional<int> found = find_word(field.value->text, words)) {
        value.reset();
        index = *found;
      } else if (const std::optional<Color> typed = read_color(field, words, errors_)) {
        value = typed;
      }
    });
    resolved_.push_back({std::string(label.name), value ? value_hash(value) : value_hash(index)});
  }

  void group(Label label, const Declaration& members, const GroupForms& forms) override {
    const std::size_t errors_before = errors_.count();
    const JsonField written_key = last_written_field(label.name);
    WrittenGroup inner{{}, written_key.key_location, written_key.path, written_.complete};
    for_each_written(label, [&](const JsonField& field) { add_layers(field, forms, inner); });
    GroupReader reader(std::move(inner), genomes_, errors_);
    if (forms.is_genome) {
      declare_genome_header(reader);
      reader.resolved_.clear();  // Only the genes count, not where they were inherited from.
    }
    resolved_.push_back({std::string(label.name),
                         forms.enabled != nullptr ? value_hash(*forms.enabled) : 0,
                         std::move(reader).read(members)});
    if (errors_.count() > errors_before) invalid_keys_.emplace(label.name);
  }

  void list(Label label, const ListForms& forms) override {
    if (forms.required && written_.complete && written_fields(label.name).empty()) {
      report_at_key(label.name, "this list is required");
    }
    ResolvedValue resolved{std::string(label.name), value_hash(forms.has_default_items)};
    if (forms.plain && written_fields(label.name).empty()) resolved.parts = default_items(forms);
    for_each_written(label, [&](const JsonField& field) {
      resolved.own_hash = 0;
      resolved.parts = read_list(field, forms);
    });
    resolved_.push_back(std::move(resolved));
  }

  void ignored(Label label) override { declared_.emplace_back(label.name); }

  void require(bool holds, std::string_view name, std::string_view message) override {
    if (!holds && written_.complete && !invalid_keys_.contains(name)) report_at_key(name, message);
  }

 private:
  [[nodiscard]] std::vector<JsonField> written_fields(std::string_view name) const {
    if (written_.is_plain_item) return written_.layers;
    std::vector<JsonField> fields;
    for (const JsonField& layer : written_.layers) {
      const JsonMember* member = find_member(*layer.value, name);
      if (member != nullptr) fields.push_back(member_field(layer, *member));
    }
    return fields;
  }

  /// Returns the field where the user last wrote a key. If the user did not write it, the result
  /// has a null value and this group's location.
  [[nodiscard]] JsonField last_written_field(std::string_view name) const {
    JsonField written_key{nullptr, written_.location, member_path(written_.path, name)};
    for (const JsonField& field : written_fields(name)) {
      if (is_written_by_user(field)) written_key = field;
    }
    return written_key;
  }

  void report_at_key(std::string_view name, std::string_view message) {
    const JsonField written_key = last_written_field(name);
    errors_.add(written_key.key_location, written_key.path, message);
    invalid_keys_.emplace(name);
  }

  void for_each_written(Label label, const auto& read_field) {
    declared_.emplace_back(label.name);
    const std::size_t errors_before = errors_.count();
    for (const JsonField& field : written_fields(label.name)) read_field(field);
    if (errors_.count() > errors_before) invalid_keys_.emplace(label.name);
  }

  void assign(Label label, auto& value, const auto& read_value) {
    for_each_written(label, [&](const JsonField& field) {
      if (const auto result = read_value(field)) value = *result;
    });
    resolved_.push_back({std::string(label.name), value_hash(value)});
  }

  /// Adds the objects that `field` stands for, in whichever of its forms it is written.
  void add_layers(const JsonField& field, const GroupForms& forms, WrittenGroup& inner) {
    const JsonValue& value = *field.value;
    const bool is_object = value.type == JsonType::object;
    const bool is_string = value.type == JsonType::string;
    const bool is_switch = value.type == JsonType::boolean && forms.enabled != nullptr;
    if (forms.is_genome && (is_object || is_string)) {
      const GenomeLibrary::Lineage lineage = genomes_.lineage(field);
      inner.layers.insert(inner.layers.end(), lineage.objects.begin(), lineage.objects.end());
      inner.complete = inner.complete && lineage.complete;
    } else if (is_object) {
      inner.layers.push_back(field);
    } else if (is_string && !forms.shorthand.empty()) {
      expansions_.push_back(object_holding(forms.shorthand, value));
      inner.layers.push_back({&expansions_.back(), field.key_location, field.path});
    } else if (!is_switch) {
      errors_.add_expected(field, forms_text(forms));
      inner.complete = false;
      return;
    }
    if (forms.enabled != nullptr) *forms.enabled = !is_switch || value.boolean;
  }

  /// Returns the hashes of a plain list's default items.
  std::vector<ResolvedValue> default_items(const ListForms& forms) {
    ErrorList ignored_errors;
    return GroupReader({.location = written_.location}, genomes_, ignored_errors)
        .read(forms.each_item);
  }

  std::vector<ResolvedValue> read_list(const JsonField& field, const ListForms& forms) {
    if (field.value->type != JsonType::array) {
      errors_.add_expected(field, "a list in square brackets");
      return {};
    }
    const std::size_t count = field.value->items.size();
    const auto limit = static_cast<std::size_t>(forms.max_items);
    if (count > limit || std::cmp_less(count, forms.min_items)) {
      errors_.add_expected(field, count_text(forms));
    }
    forms.clear();
    std::vector<ResolvedValue> items;
    for (std::size_t index = 0; index < std::min(count, limit) && !errors_.overflowed(); ++index) {
      items.push_back(read_item(item_field(field, index), forms));
    }
    return items;
  }

  ResolvedValue read_item(const JsonField& item, const ListForms& forms) {
    if (forms.plain) {
      return GroupReader({{item}, item.key_location, item.path, true, true}, genomes_, errors_)
          .read(forms.append(0))
          .front();
    }
    if (item.value->type != JsonType::object) {
      errors_.add_expected(item, "an object");
      return {};
    }
    const std::optional<int> type = forms.types.empty() ? 0 : read_type(item, forms.types);
    if (!type) return {};  // Without a type, the valid keys are unknown.

    GroupReader reader({{item}, item.key_location, item.path}, genomes_, errors_);
    if (!forms.types.empty()) reader.ignored({"type", ""});
    return {.own_hash = value_hash(*type), .parts = std::move(reader).read(forms.append(*type))};
  }

  std::optional<int> read_type(const JsonField& item, const std::vector<Label>& types) {
    std::vector<std::string_view> names(types.size());
    std::ranges::transform(types, names.begin(), &Label::name);
    if (const JsonMember* type = find_member(*item.value, "type")) {
      return read_word(member_field(item, *type), names, "type", errors_);
    }
    errors_.add(item, R"(needs a "type": )" + alternatives(names));
    return std::nullopt;
  }

  WrittenGroup written_;
  GenomeLibrary& genomes_;
  ErrorList& errors_;
  std::vector<std::string> declared_;
  std::vector<ResolvedValue> resolved_;
  /// The keys that already have an error. Rules about them are skipped, to avoid a second message.
  std::set<std::string, std::less<>> invalid_keys_;
  /// The objects that shorthand strings stand for. A deque, because layers point into it.
  std::deque<JsonValue> expansions_;
};

}  // namespace

DocumentReading read_document(const JsonValue& document, const Declaration& declaration,
                              SpeciesList species, ErrorList& errors) {
  const JsonField root = root_field(document);
  if (document.type != JsonType::object) {
    errors.add_expected(root, "an object");
    return {};
  }
  GenomeLibrary genomes(species, document, errors);
  ResolvedValue values{
      .parts = GroupReader({{root}, root.key_location}, genomes, errors).read(declaration)};
  return {std::move(values), genomes.files_read()};
}

}  // namespace ramify
