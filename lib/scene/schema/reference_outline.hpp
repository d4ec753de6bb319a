// Decides what each section of the scene reference (docs/scene-reference.md) describes, so that a
// JSON key which many groups (JSON objects of parameters) share is described once.
// markdown_reference.cpp turns the outline into text.
//
// Two keys count as the same key if they differ only in their defaults. Three rules then remove
// the repetition:
//   1. Groups that have the same keys, such as every "bark", share one section.
//   2. Keys that many different groups have, such as a plant's "position" and "scale", get a
//      section of their own. Its title comes from the table of topics in reference_outline.cpp.
//   3. A group that has at least min_linked_keys (reference_outline.cpp) keys from an earlier
//      section's table links to that section.
// Each section also lists the defaults that differ from those found by following its links.
#pragma once

#include <string>
#include <vector>

#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// Keys that a section's group accepts, but that another section describes.
struct LinkedKeys {
  /// The title of the section that describes them.
  std::string title;
  std::vector<std::string> names;
};

/// A default that differs from the one that a reader would find by following a section's links.
struct DifferentDefault {
  /// The dotted path from the section's group to the nested group that has the key. It is empty
  /// for a key of the section's group itself.
  std::string group_path;
  std::string name;
  /// The default as JSON text; empty if the key has no default here.
  std::string value;
};

/// One heading of the reference, and what goes under it.
struct ReferenceSection {
  std::string title{};
  /// An opening sentence; empty if the places that share the section have different help.
  std::string summary{};
  /// Every key that the section covers, whether in its own table or through a link.
  std::vector<ParameterSpec> keys{};
  /// The keys that the section's own table describes.
  std::vector<ParameterSpec> rows{};
  std::vector<LinkedKeys> links{};
  std::vector<DifferentDefault> different_defaults{};
  /// The paths of the groups that the section describes, such as "objects.tree.layers.N". A path
  /// inside a genome (a tree's parameters) starts at the genome. A topic (rule 2) has no paths.
  std::vector<std::string> paths{};
  /// The "type" of the list items that the section describes; empty for any other group.
  std::string item_type{};
};

/// All the sections of the reference.
struct ReferenceOutline {
  /// The sections for groups, depth first. The first is for the top level of the document.
  std::vector<ReferenceSection> groups;
  /// The sections for keys that several different groups have (rule 2 above).
  std::vector<ReferenceSection> topics;

  /// Returns the section that describes `nested`, which is one of the nested_groups of `key`.
  [[nodiscard]] const ReferenceSection& section_of(const ParameterSpec& key,
                                                   const ParameterSpec& nested) const;
};

/// A group that a key holds.
struct NestedGroup {
  const ParameterSpec* spec = nullptr;
  /// The path from the key's parent: "bark", or "layers.N" or "objects.tree" for a list's item.
  std::string path;
};

/// Returns the key itself if it is a group, each type of item if it is a list of groups, and
/// otherwise nothing.
std::vector<NestedGroup> nested_groups(const ParameterSpec& key);

/// Returns the outline of the reference for documents that `root` describes.
ReferenceOutline reference_outline(const ParameterSpec& root);

}  // namespace ramify
