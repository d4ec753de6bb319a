#include "controls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/text/strings.hpp"
#include "design/genes.hpp"
#include "design/keying.hpp"
#include "design/tree_document.hpp"
#include "main_parameters.hpp"
#include "outline.hpp"
#include "scene/effective_values.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// For a thing that has no list of main parameters.
constexpr std::size_t main_count = 8;
constexpr std::size_t max_matches = 60;

const char* kind_name(const ParameterSpec& spec) {
  switch (spec.kind) {
    case ParameterKind::gene:
      return "gene";
    case ParameterKind::number:
      return "number";
    case ParameterKind::integer:
      return "integer";
    case ParameterKind::vector:
      return "vector";
    case ParameterKind::text:
      return "text";
    case ParameterKind::word:
      return "word";
    case ParameterKind::color:
      return "color";
    case ParameterKind::list:
      return "items";
    case ParameterKind::plain_list:
      return "list";
    default:
      return spec.is_genome ? "genome" : "flag";
  }
}

std::string joined_path(std::string_view parent, std::string_view key) {
  return fmt::format("{}{}{}", parent, parent.empty() || key.empty() ? "" : ".", key);
}

/// A parameter of a thing.
struct Field {
  const Thing* thing;
  /// The path within the thing. It is empty for the thing's own switch.
  std::string name;
  const ParameterSpec* spec;

  [[nodiscard]] std::string path() const { return joined_path(thing->path, name); }
};

void add_fields(const Field& field, std::vector<Field>& fields) {
  const ParameterSpec& spec = *field.spec;
  const bool is_group = spec.kind == ParameterKind::group;
  if (!is_group || spec.switchable || spec.is_genome) fields.push_back(field);
  if (!is_group) return;
  for (const ParameterSpec& member : spec.members) {
    const bool is_another_thing =
        field.thing->path.empty() &&
        (member.kind == ParameterKind::group || member.kind == ParameterKind::list);
    // Tracks and keys are made by keying a parameter.
    const bool is_on_timeline = member.name == "tracks" || member.name == "keys";
    if (member.kind != ParameterKind::ignored && !is_another_thing && !is_on_timeline)
      add_fields({field.thing, joined_path(field.name, member.name), &member}, fields);
  }
}

std::vector<Field> fields_of(const Thing& thing) {
  std::vector<Field> fields;
  add_fields({&thing, "", thing.spec}, fields);
  return fields;
}

/// Moves the main fields to the front, and returns how many they are.
std::size_t put_main_first(const Thing& thing, std::vector<Field>& fields) {
  std::vector<std::string_view> names = main_parameters_of(thing.kind);
  if (names.empty()) {
    std::stable_partition(fields.begin(), fields.end(), [](const Field& field) {
      return field.name != "name" && field.name != "seeded_as" && field.name != "seed";
    });
    return std::min(main_count, fields.size());
  }
  names.insert(names.begin(), "");
  auto next = fields.begin();
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(next, fields.end(), name, &Field::name);
    if (found != fields.end()) std::rotate(next++, found, found + 1);
  }
  return next - fields.begin();
}

/// Makes the controls of one document.
class ControlMaker {
 public:
  explicit ControlMaker(const SceneDocument& document)
      : document_(document),
        values_(values_of(document)),
        things_(things_of(values_)),
        tracks_(tracks_of(document)) {}

  [[nodiscard]] const std::vector<Thing>& things() const { return things_; }

  [[nodiscard]] Json control_of(const Field& field, bool is_main) {
    const std::string path = field.path();
    const WrittenTrack* track = deciding_track(tracks_, path);
    const bool has_own_track = track != nullptr && track->target.path == path;
    Json control = declaration_json(*field.spec);
    control.update({{"path", path},
                    {"name", field.name},
                    {"thing", full_label_of(*field.thing)},
                    {"main", is_main},
                    {"value", value_of(field)},
                    {"written", written_value(document_, tracks_, path) != nullptr},
                    {"keys", has_own_track ? track->frames : std::vector<int>()},
                    {"shapes_limbs", shapes_limbs(field)}});
    return control;
  }

 private:
  /// Returns a label such as "orchard / cherry", which tells an item from one of another thing.
  [[nodiscard]] static std::string full_label_of(const Thing& thing) {
    const Thing* owner = &thing;
    while (owner->depth > 0) --owner;
    return owner == &thing ? thing.label : fmt::format("{} / {}", owner->label, thing.label);
  }

  /// Returns the index of the tree whose own genome has this gene, if there is one.
  [[nodiscard]] static std::optional<int> tree_of(const Field& field) {
    const Thing& thing = *field.thing;
    if (thing.kind != "tree" || thing.depth > 0 || !field.name.starts_with("genome.")) return {};
    return static_cast<int>(parse_index(path_below(thing.path, "objects")).value_or(0));
  }

  /// True if the bare limbs show what this parameter does.
  [[nodiscard]] static bool shapes_limbs(const Field& field) {
    return tree_of(field) && !field.name.starts_with("genome.bark") &&
           !field.name.starts_with("genome.foliage") && !field.name.starts_with("genome.depth_cue");
  }

  [[nodiscard]] Json value_of(const Field& field) {
    const JsonValue& value = *find_value(values_, field.path());
    if (field.spec->is_genome) return string_member(value, "extends");
    if (field.spec->switchable) return find_value(value, switch_key)->boolean;
    if (field.spec->kind == ParameterKind::list) return value.items.size();
    return value.type == JsonType::null ? implied_value_of(field) : json_of(value);
  }

  /// Returns the value that an unset gene takes from other genes, or null.
  [[nodiscard]] Json implied_value_of(const Field& field) {
    if (const std::optional<int> tree = tree_of(field)) {
      GeneList& genes = implied_genes_[*tree];
      if (genes.empty())
        genes = genes_of(with_implied_genes(tree_at(document_.scene(), *tree)->genome()));
      const auto gene =
          std::ranges::find(genes, path_below(field.name, "genome"), &GeneEntry::path);
      if (gene != genes.end() && gene->value) return json_of(*gene->value);
    }
    const std::vector<std::string_view> steps = split(field.name, '.');
    if (steps.size() != 3 || std::ranges::count(order_names, steps[1]) == 0) return {};
    const JsonValue* general =
        find_value(values_, fmt::format("{}.{}.{}", field.thing->path, steps[0], steps[2]));
    return general == nullptr ? Json() : json_of(*general);
  }

  const SceneDocument& document_;
  JsonValue values_;
  std::vector<Thing> things_;
  std::vector<WrittenTrack> tracks_;
  /// Indexed by object.
  std::map<int, GeneList> implied_genes_;
};

/// Returns how well a field matches the words of a search: lower is better. A match in its own key
/// is best, and one in its help is worst. Returns nothing unless every word matches.
std::optional<int> rank_of(const Field& field, const std::vector<std::string_view>& words) {
  const std::array texts{field.spec->name, lower_case(field.thing->label + "." + field.name),
                         lower_case(field.spec->help)};
  // Among equal matches, a parameter that is nested less deeply is the more general.
  constexpr int deepest = 8;
  auto rank = static_cast<int>(std::ranges::count(field.name, '.'));
  for (const std::string_view word : words) {
    const auto* const text = std::ranges::find_if(
        texts, [word](const std::string& own) { return own.find(word) != std::string::npos; });
    if (text == texts.end()) return std::nullopt;
    rank += deepest * static_cast<int>(text - texts.begin());
  }
  return rank;
}

}  // namespace

Json declaration_json(const ParameterSpec& spec) {
  Json declared{{"kind", kind_name(spec)}, {"help", spec.help}, {"min", spec.min},
                {"max", spec.max},         {"unit", spec.unit}, {"words", spec.words}};
  if (spec.kind == ParameterKind::plain_list)
    declared["item"] = declaration_json(spec.members.front());
  if (spec.kind == ParameterKind::list) declared["kinds"] = kinds_in(spec);
  return declared;
}

Json controls_of(const SceneDocument& document, std::string_view thing) {
  ControlMaker maker(document);
  Json controls = Json::array();
  const auto found = std::ranges::find(maker.things(), thing, &Thing::path);
  if (found == maker.things().end()) return controls;
  std::vector<Field> fields = fields_of(*found);
  const std::size_t mains = put_main_first(*found, fields);
  for (const Field& field : fields)
    controls.push_back(maker.control_of(field, controls.size() < mains));
  return controls;
}

Json controls_matching(const SceneDocument& document, std::string_view query) {
  ControlMaker maker(document);
  const std::string lowered = lower_case(query);
  const std::vector<std::string_view> words = split(lowered, ' ');
  std::multimap<int, Field> matches;
  for (const Thing& thing : maker.things()) {
    for (const Field& field : fields_of(thing)) {
      if (const std::optional<int> rank = rank_of(field, words)) matches.emplace(*rank, field);
      if (matches.size() > max_matches) matches.erase(std::prev(matches.end()));
    }
  }
  Json controls = Json::array();
  for (const auto& [rank, field] : matches) controls.push_back(maker.control_of(field, false));
  return controls;
}

}  // namespace ramify
