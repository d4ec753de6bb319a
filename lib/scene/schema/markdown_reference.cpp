#include "scene/schema/markdown_reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "scene/json/document.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/reference_outline.hpp"

namespace ramify {
namespace {

constexpr std::string_view introduction = R"(# Scene reference

<!-- Made by `ramify schema --markdown`. To change it, change the declarations. -->

This page lists every key that a scene may have. [The command line](command-line.md) covers file
syntax, genome files and overrides. Angles are in degrees, Y is up, and the axes are right-handed.
)";

constexpr std::string_view reading_guide = R"(## How to read this page

A key is optional unless it is marked as required. Where a key has no default, its meaning, or that
of the group that holds it, says what leaving it out does. In a path, `N` stands for any item of
a list.

Keys that occur in several places are described once, and the other places link to them. If a place
has other defaults, its section lists them under "Different defaults here", and those replace the
ones that its links lead to.

| Kind of value | Written as |
|---|---|
| gene | A number, or `{"mean": m, "sd": s}` for a value that varies over the plant with that standard deviation. The range applies to the mean; `sd` is from 0 to the width of the range |
| vector | `[x, y, z]`. The range applies to each component |
| colour | `"#rgb"`, `"#rrggbb"`, a CSS name, or `[r, g, b]` from 0 to 1. All are sRGB |
)";

/// Returns a link to a heading. The anchor follows GitHub's rule: lower case, with hyphens for
/// spaces and without other punctuation.
std::string heading_link(std::string_view text, std::string_view title) {
  std::string anchor;
  for (const char letter : title) {
    const auto code = static_cast<unsigned char>(letter);
    if (letter == ' ') anchor += '-';
    if (std::isalnum(code) != 0 || letter == '_' || letter == '-') {
      anchor += static_cast<char>(std::tolower(code));
    }
  }
  return fmt::format("[{}](#{})", text, anchor);
}

std::string heading_link(std::string_view title) { return heading_link(title, title); }

std::string code_words(const std::vector<std::string>& words) {
  return fmt::format("`\"{}\"`", fmt::join(words, "\"`, `\""));
}

std::string group_values(const ParameterSpec& group, const ReferenceOutline& outline) {
  std::string text = heading_link("object", outline.section_of(group, group).title);
  if (group.is_genome) text += ", species name or file path";
  if (!group.shorthand.empty()) text += fmt::format(", or its `{}` alone", group.shorthand);
  if (group.switchable) text += ", `true` or `false`";
  return text;
}

std::string list_values(const ParameterSpec& list, const ReferenceOutline& outline) {
  std::vector<std::string> links;
  links.reserve(list.members.size());
  for (const ParameterSpec& item : list.members) {
    links.push_back(heading_link(item.name.empty() ? "objects" : "`" + item.name + "`",
                                 outline.section_of(list, item).title));
  }
  return fmt::format("list of up to {} {}{}", list.max,
                     list.is_typed_list() ? "objects, each with a `type`: " : "",
                     fmt::join(links, ", "));
}

std::string values_cell(const ParameterSpec& spec, const ReferenceOutline& outline) {
  const std::string range = range_text(spec.range());
  switch (spec.kind) {
    case ParameterKind::number:
      return "number " + range;
    case ParameterKind::integer:
      return spec.min == spec.max ? range : "whole number " + range;
    case ParameterKind::gene:
      return "gene " + range;
    case ParameterKind::vector:
      return "vector " + range;
    case ParameterKind::flag:
      return "`true`, `false`";
    case ParameterKind::text:
      return "text";
    case ParameterKind::word:
      return code_words(spec.words);
    case ParameterKind::color:
      return spec.words.empty() ? "colour" : "colour, " + code_words(spec.words);
    case ParameterKind::group:
      return group_values(spec, outline);
    case ParameterKind::list:
      return list_values(spec, outline);
    case ParameterKind::plain_list:
      return fmt::format("list of {}{}, each: {}",
                         spec.min == spec.max ? "" : fmt::format("{} to ", spec.min), spec.max,
                         values_cell(spec.members.front(), outline));
    case ParameterKind::ignored:
      break;
  }
  return "anything";
}

std::string default_cell(const ParameterSpec& spec) {
  if (spec.required) return "required";
  return spec.default_value.empty() ? "" : "`" + spec.default_value + "`";
}

std::string key_table(const ReferenceSection& section, const ReferenceOutline& outline) {
  if (section.rows.empty()) return "";
  std::string text = "\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n";
  for (const ParameterSpec& key : section.rows) {
    text += fmt::format("| `{}` | {} | {} | {} |\n", key.name, values_cell(key, outline),
                        default_cell(key), key.help);
  }
  return text;
}

std::string linked_keys_list(const ReferenceSection& section) {
  if (section.links.empty()) return "";
  std::string text = section.rows.empty() ? "\nIts keys are described in other sections:\n\n"
                                          : "\nIt also has keys that other sections describe:\n\n";
  for (const LinkedKeys& link : section.links) {
    text += fmt::format("- {}: `{}`\n", heading_link(link.title), fmt::join(link.names, "`, `"));
  }
  return text;
}

/// Returns a list with a line for each nested group that has different defaults. Keys that have no
/// default here share a line of their own.
std::string different_defaults_list(const ReferenceSection& section) {
  if (section.different_defaults.empty()) return "";
  std::map<std::string, std::vector<std::string>> entries_by_label;
  for (const auto& [group_path, name, value] : section.different_defaults) {
    const std::string label = group_path.empty() ? "" : fmt::format("In `{}`: ", group_path);
    if (value.empty()) {
      entries_by_label[label + "No default for "].push_back(fmt::format("`{}`", name));
    } else {
      entries_by_label[label].push_back(fmt::format("`{}` = `{}`", name, value));
    }
  }
  std::string text = "\nDifferent defaults here:\n\n";
  for (const auto& [label, entries] : entries_by_label) {
    text += fmt::format("- {}{}\n", label, fmt::join(entries, ", "));
  }
  return text;
}

/// Returns a sentence that says where a group occurs, unless its title is its only place.
std::string places_sentence(const ReferenceSection& section, const ReferenceOutline& outline) {
  std::vector<std::string> places;
  for (const ReferenceSection& parent : outline.groups) {
    const std::string parent_path = &parent == &outline.groups.front() ? "" : parent.title;
    for (const ParameterSpec& key : parent.keys) {
      for (const auto& [group, path] : nested_groups(key)) {
        if (&outline.section_of(key, *group) != &section) continue;
        places.push_back(member_path(parent_path, path));
      }
    }
  }
  if (places.size() < 2) return "";
  return fmt::format("\nThis section applies to `{}`.\n", fmt::join(places, "`, `"));
}

/// Returns a sentence that links back to the groups which have the keys of a topic.
std::string topic_users_sentence(const ReferenceSection& topic, const ReferenceOutline& outline) {
  std::vector<std::string> users;
  for (const ReferenceSection& group : outline.groups) {
    if (std::ranges::count(group.links, topic.title, &LinkedKeys::title) > 0) {
      users.push_back(heading_link(group.title));
    }
  }
  return fmt::format("\nThese keys belong to {}.\n", fmt::join(users, ", "));
}

std::string table_of_contents(const ReferenceOutline& outline) {
  std::vector<std::string> settings{heading_link(outline.groups.front().title)};
  std::vector<std::string> object_types;
  for (const ParameterSpec& key : outline.groups.front().keys) {
    for (const NestedGroup& group : nested_groups(key)) {
      (key.is_typed_list() ? object_types : settings)
          .push_back(heading_link(key.is_typed_list() ? group.spec->name : key.name,
                                  outline.section_of(key, *group.spec).title));
    }
  }
  std::vector<std::string> shared_groups;
  for (const ReferenceSection& group : outline.groups) {
    // A title with a dot is part of another section, which links to it.
    if (group.paths.size() > 1 && group.title.find('.') == std::string::npos) {
      shared_groups.push_back(heading_link(group.title));
    }
  }
  std::vector<std::string> topics;
  topics.reserve(outline.topics.size());
  for (const ReferenceSection& topic : outline.topics) topics.push_back(heading_link(topic.title));

  const auto line = [](std::string_view label, const std::vector<std::string>& links) {
    return links.empty() ? "" : fmt::format("- **{}:** {}\n", label, fmt::join(links, " · "));
  };
  return line("The scene", settings) + line("Object types", object_types) +
         line("Shared groups", shared_groups) + line("Shared keys", topics);
}

}  // namespace

std::string markdown_reference(const ParameterSpec& root) {
  const ReferenceOutline outline = reference_outline(root);
  std::string text =
      fmt::format("{}\n{}\n{}", introduction, table_of_contents(outline), reading_guide);
  for (const ReferenceSection& group : outline.groups) {
    text += fmt::format("\n## {}\n", group.title);
    if (!group.summary.empty()) text += fmt::format("\n{}\n", group.summary);
    text += places_sentence(group, outline) + key_table(group, outline) + linked_keys_list(group) +
            different_defaults_list(group);
  }
  for (const ReferenceSection& topic : outline.topics) {
    text += fmt::format("\n## {}\n{}{}", topic.title, topic_users_sentence(topic, outline),
                        key_table(topic, outline));
  }
  return text;
}

}  // namespace ramify
