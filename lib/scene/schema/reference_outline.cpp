#include "scene/schema/reference_outline.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <tuple>

#include "scene/json/document.hpp"

namespace ramify {
namespace {

using KeyList = std::vector<ParameterSpec>;

/// Gives a title to the keys that two example groups have in common, apart from the keys of
/// earlier topics. Every group that has all of those keys links to the topic, so a parameter or a
/// model that is added later needs no change here. The topic shows the first example's defaults.
struct Topic {
  std::string_view title;
  std::string_view example;
  std::string_view other_example;
};

constexpr std::array<Topic, 12> topic_table{{
    {"Naming and seeding an object", "objects.tree", "objects.particles"},
    {"Placing a plant", "objects.tree", "objects.leaf"},
    {"Placing a flat drawing", "objects.persian_rug", "objects.panel"},
    {"Mixing plants in a scatter", "objects.scatter.plants.tree", "objects.scatter.plants.leaf"},
    {"Limb genes", "genome", "genome.trunk"},
    {"Joints and flexibility", "genome", "objects.lsystem"},
    {"Drawing limbs", "objects.tree", "objects.lsystem"},
    {"Plant appearance", "objects.lsystem", "objects.h_tree"},
    {"Leaves, blossoms and berries", "genome.foliage.leaves", "genome.foliage.blossoms"},
    {"Shaping a stochastic tree", "objects.bud_tree", "objects.matrix_tree"},
    {"Growing and drawing an L-system", "objects.lsystem", "objects.graftal"},
    {"Stages of an iterated drawing", "objects.mobius_circles", "objects.ifs"},
}};

/// A single key in common is repeated instead, since a link would be no shorter than its row.
constexpr std::size_t min_linked_keys = 2;

/// True if two keys, and all the keys nested in them, differ only in their defaults.
bool is_same_key(const ParameterSpec& a, const ParameterSpec& b) {
  const auto description = [](const ParameterSpec& key) {
    return std::tie(key.name, key.kind, key.help, key.min, key.max, key.unit, key.words,
                    key.shorthand, key.switchable, key.is_genome, key.required);
  };
  return description(a) == description(b) && std::ranges::equal(a.members, b.members, is_same_key);
}

/// Returns the keys of `keys` that `others` has too, with the defaults that they have in `keys`.
KeyList common_keys(KeyList keys, const KeyList& others) {
  std::erase_if(keys, [&](const ParameterSpec& key) {
    return std::ranges::none_of(others, [&](const auto& other) { return is_same_key(key, other); });
  });
  return keys;
}

bool has_all_keys(const KeyList& keys, const KeyList& wanted) {
  return common_keys(wanted, keys).size() == wanted.size();
}

void remove_keys(KeyList& keys, const KeyList& unwanted) {
  for (const ParameterSpec& key : unwanted) {
    std::erase_if(keys, [&](const ParameterSpec& own) { return own.name == key.name; });
  }
}

std::string item_type_of(const ParameterSpec& key, const ParameterSpec& nested) {
  return key.is_typed_list() ? nested.name : "";
}

/// Returns an iterator to the section for a group that `key` holds. Each type of list item has a
/// section of its own even if another type has the same keys, because its help appears only there.
auto find_section(auto& sections, const ParameterSpec& key, const ParameterSpec& nested) {
  return std::ranges::find_if(sections, [&](const ReferenceSection& section) {
    return section.item_type == item_type_of(key, nested) &&
           std::ranges::equal(section.keys, nested.members, is_same_key);
  });
}

/// Adds a section for each distinct group inside `parent`, and records every path to each.
void collect_sections(const ParameterSpec& parent, const std::string& parent_path,
                      std::vector<ReferenceSection>& sections) {
  for (const ParameterSpec& key : parent.members) {
    for (const auto& [group, relative_path] : nested_groups(key)) {
      auto section = find_section(sections, key, *group);
      if (section == sections.end()) {
        section = sections.insert(section, {.summary = group->help,
                                            .keys = group->members,
                                            .item_type = item_type_of(key, *group)});
      }
      if (section->summary != group->help) section->summary.clear();
      // A genome is a file format of its own, so its paths do not depend on what holds it.
      const std::string path =
          group->is_genome ? "genome" : member_path(parent_path, relative_path);
      section->paths.push_back(path);
      collect_sections(*group, path, sections);
    }
  }
}

/// Returns the longest ending that all of a section's paths share, such as "foliage.leaves". It
/// returns the first path if there is no such ending, or if another section's path also has it.
std::string title_from_paths(const ReferenceSection& section,
                             std::span<const ReferenceSection> sections) {
  const std::string& first_path = section.paths.front();
  std::string ending = first_path;
  const auto has_ending = [&ending](const std::string& path) {
    return path == ending || path.ends_with("." + ending);
  };
  while (!std::ranges::all_of(section.paths, has_ending)) {
    const std::size_t dot = ending.find('.');
    if (dot == std::string::npos) return first_path;
    ending.erase(0, dot + 1);
  }
  const bool is_ambiguous = std::ranges::any_of(sections, [&](const ReferenceSection& other) {
    return &other != &section && std::ranges::any_of(other.paths, has_ending);
  });
  return is_ambiguous ? first_path : ending;
}

/// Returns `key` as a reader of its row sees it: each group in it has the defaults of the section
/// that the row links to.
ParameterSpec with_linked_defaults(ParameterSpec key, const ReferenceOutline& outline) {
  if (key.kind == ParameterKind::group) key.members = outline.section_of(key, key).keys;
  if (key.kind == ParameterKind::list) {
    for (ParameterSpec& item : key.members) item.members = outline.section_of(key, item).keys;
  }
  return key;
}

/// Adds each default in or under `actual` that `described`, the same key, gives differently.
void add_different_defaults(const ParameterSpec& actual, const ParameterSpec& described,
                            const std::string& group_path, std::vector<DifferentDefault>& found) {
  if (actual.default_value != described.default_value) {
    found.push_back({group_path, actual.name, actual.default_value});
  }
  const std::vector<NestedGroup> described_groups = nested_groups(described);
  for (std::size_t index = 0; const auto& [group, relative_path] : nested_groups(actual)) {
    const ParameterSpec& described_group = *described_groups[index++].spec;
    for (const ParameterSpec& key : group->members) {
      add_different_defaults(key, *described_group.member(key.name),
                             member_path(group_path, relative_path), found);
    }
  }
}

/// Returns the keys of the group at `path`; none if the document has no such group.
KeyList keys_at(std::string_view path, const ReferenceOutline& outline) {
  for (const ReferenceSection& section : outline.groups) {
    if (std::ranges::count(section.paths, path) > 0) return section.keys;
  }
  return {};
}

void add_topic(const Topic& topic, ReferenceOutline& outline) {
  KeyList keys =
      common_keys(keys_at(topic.example, outline), keys_at(topic.other_example, outline));
  for (const ReferenceSection& earlier : outline.topics) {
    if (has_all_keys(keys, earlier.keys)) remove_keys(keys, earlier.keys);
  }
  if (keys.empty()) return;
  for (ParameterSpec& key : keys) key = with_linked_defaults(key, outline);
  outline.topics.push_back({.title = std::string(topic.title), .keys = keys, .rows = keys});
}

/// Replaces each row of `section` that `source` also covers by a link to `source`.
void link_rows(ReferenceSection& section, const ReferenceSection& source) {
  const KeyList linked = common_keys(section.rows, source.keys);
  LinkedKeys link{source.title, {}};
  for (const ParameterSpec& key : linked) {
    link.names.push_back(key.name);
    add_different_defaults(key, *std::ranges::find(source.keys, key.name, &ParameterSpec::name), "",
                           section.different_defaults);
  }
  section.links.push_back(std::move(link));
  remove_keys(section.rows, linked);
}

/// Divides the keys of `section` between its own table and links to other sections.
void divide_keys(ReferenceSection& section, std::span<const ReferenceSection> earlier_sections,
                 const ReferenceOutline& outline) {
  section.rows = section.keys;
  // Earlier sections come before topics, so that a plant in a scatter links to the same plant
  // standing alone for everything, and need not repeat that plant's different defaults.
  for (const ReferenceSection& earlier : earlier_sections) {
    if (common_keys(section.rows, earlier.rows).size() >= min_linked_keys) {
      link_rows(section, earlier);
    }
  }
  for (const ReferenceSection& topic : outline.topics) {
    if (has_all_keys(section.rows, topic.keys)) link_rows(section, topic);
  }
  for (const ParameterSpec& key : section.rows) {
    add_different_defaults(key, with_linked_defaults(key, outline), "", section.different_defaults);
  }
}

}  // namespace

const ReferenceSection& ReferenceOutline::section_of(const ParameterSpec& key,
                                                     const ParameterSpec& nested) const {
  return *find_section(groups, key, nested);
}

std::vector<NestedGroup> nested_groups(const ParameterSpec& key) {
  if (key.kind == ParameterKind::group) return {{&key, key.name}};
  if (key.kind != ParameterKind::list) return {};
  std::vector<NestedGroup> items;
  items.reserve(key.members.size());
  for (const ParameterSpec& item : key.members) {
    items.push_back({&item, member_path(key.name, key.is_typed_list() ? item.name : "N")});
  }
  return items;
}

ReferenceOutline reference_outline(const ParameterSpec& root) {
  ReferenceOutline outline;
  std::vector<ReferenceSection>& groups = outline.groups;
  groups.push_back({.title = "Top level", .keys = root.members});
  collect_sections(root, "", groups);
  for (ReferenceSection& section : std::span(groups).subspan(1)) {
    section.title = title_from_paths(section, groups);
  }
  for (const Topic& topic : topic_table) add_topic(topic, outline);
  for (std::size_t index = 0; index < groups.size(); ++index) {
    divide_keys(groups[index], std::span(groups).first(index), outline);
  }
  return outline;
}

}  // namespace ramify
