#include "scene/schema/markdown_reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "scene/json/document.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

constexpr std::string_view introduction = R"(# Scene reference

<!-- Made by `ramify schema --markdown`. To change it, change the declarations. -->

Every key that a scene may have. [The command line](command-line.md) covers file syntax, genome
files and overrides. Angles are in degrees, Y is up, and the axes are right-handed. A key is
optional unless it is marked as required.

| Kind of value | Written as |
|---|---|
| gene | A number, or `{"mean": m, "sd": s}` for one that varies over the plant. The range binds the mean; `sd` is from 0 to the width of the range |
| vector | `[x, y, z]`. The range binds each component |
| colour | `"#rgb"`, `"#rrggbb"`, a CSS name, or `[r, g, b]` from 0 to 1. All are sRGB |
)";

struct Section {
  const ParameterSpec* group = nullptr;
  /// The path where the group first occurs, with a list's item called by its type.
  std::string title;
  /// The other paths where it occurs.
  std::vector<std::string> repeats{};
};

/// Lists the groups depth first, but for those with the shape of an earlier one.
void collect_sections(const ParameterSpec& parent, const std::string& path,
                      std::vector<Section>& sections) {
  for (const ParameterSpec& member : parent.members) {
    const std::string title = member_path(path, member.name.empty() ? "N" : member.name);
    if (member.kind == ParameterKind::group) {
      const auto is_alike = [&](const Section& other) { return same_shape(*other.group, member); };
      if (const auto alike = std::ranges::find_if(sections, is_alike); alike != sections.end()) {
        if (!member.inherits) alike->repeats.push_back(title);
        continue;
      }
      // A genome is a file format of its own, whatever holds it.
      sections.push_back({&member, member.inherits ? member.name : title});
      collect_sections(member, std::string(sections.back().title), sections);
    } else {
      collect_sections(member, title, sections);
    }
  }
}

std::string link_to(const ParameterSpec& group, std::string_view text,
                    const std::vector<Section>& sections) {
  const auto is_alike = [&](const Section& section) { return same_shape(*section.group, group); };
  std::string anchor = std::ranges::find_if(sections, is_alike)->title;
  std::erase(anchor, '.');
  std::ranges::replace(anchor, 'N', 'n');
  return fmt::format("[{}](#{})", text, anchor);
}

std::string code_words(const std::vector<std::string>& words) {
  return fmt::format("`\"{}\"`", fmt::join(words, "\"`, `\""));
}

std::string group_values(const ParameterSpec& group, const std::vector<Section>& sections) {
  std::string text = link_to(group, "object", sections);
  if (group.inherits) text += ", species name or file path";
  if (!group.shorthand.empty()) text += fmt::format(", or its `{}` alone", group.shorthand);
  if (group.switchable) text += ", `true` or `false`";
  return text;
}

std::string list_values(const ParameterSpec& list, const std::vector<Section>& sections) {
  std::vector<std::string> links;
  links.reserve(list.members.size());
  for (const ParameterSpec& item : list.members) {
    links.push_back(link_to(item, item.name.empty() ? "objects" : "`" + item.name + "`", sections));
  }
  return fmt::format("list of up to {} {}{}", list.max,
                     list.is_typed_list() ? "objects, each with a `type`: " : "",
                     fmt::join(links, ", "));
}

std::string values_cell(const ParameterSpec& spec, const std::vector<Section>& sections) {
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
      return group_values(spec, sections);
    case ParameterKind::list:
      return list_values(spec, sections);
    case ParameterKind::plain_list:
      return fmt::format("list of {}{}, each: {}",
                         spec.min == spec.max ? "" : fmt::format("{} to ", spec.min), spec.max,
                         values_cell(spec.members.front(), sections));
    case ParameterKind::ignored:
      break;
  }
  return "anything";
}

std::string default_cell(const ParameterSpec& spec) {
  if (spec.required) return "required";
  return spec.default_value.empty() ? "" : "`" + spec.default_value + "`";
}

std::string table(const ParameterSpec& group, const std::vector<Section>& sections) {
  std::string text = "| Key | Value | Default | Meaning |\n|---|---|---|---|\n";
  for (const ParameterSpec& member : group.members) {
    text += fmt::format("| `{}` | {} | {} | {} |\n", member.name, values_cell(member, sections),
                        default_cell(member), member.help);
  }
  return text;
}

}  // namespace

std::string markdown_reference(const ParameterSpec& root) {
  std::vector<Section> sections;
  collect_sections(root, "", sections);
  std::string text = fmt::format("{}\n## Top level\n\n{}", introduction, table(root, sections));
  for (const auto& [group, title, repeats] : sections) {
    text += fmt::format("\n## {}\n\n", title);
    if (!group->help.empty()) text += group->help + "\n\n";
    if (!repeats.empty()) {
      text += fmt::format("The same keys serve for `{}`.\n\n", fmt::join(repeats, "`, `"));
    }
    text += table(*group, sections);
  }
  return text;
}

}  // namespace ramify
