// Tests the scene reference by reading its Markdown as a user would, following links from the top.
#include "scene/schema/markdown_reference.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <sstream>

#include "scene/garden.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

/// Returns each piece of `text` that lies between `open` and the next `close`.
std::vector<std::string> pieces_between(const std::string& text, const std::string& open,
                                        const std::string& close) {
  std::vector<std::string> pieces;
  for (std::size_t start = text.find(open); start != std::string::npos;) {
    start += open.size();
    const std::size_t end = text.find(close, start);
    if (end == std::string::npos) break;
    pieces.push_back(text.substr(start, end - start));
    start = text.find(open, end + close.size());
  }
  return pieces;
}

std::vector<std::string> anchors_in(const std::string& text) {
  return pieces_between(text, "](#", ")");
}

std::string anchor_of_heading(std::string title) {
  std::erase_if(title, [](char letter) { return letter == '.' || letter == ','; });
  for (char& letter : title) letter = letter == ' ' ? '-' : static_cast<char>(std::tolower(letter));
  return title;
}

struct PrintedRow {
  std::string values;
  std::string default_value;
  std::string meaning;
};

/// Maps a dotted path to a default, written as in the Default column.
using PrintedDefaults = std::map<std::string, std::string>;

struct PrintedSection {
  std::map<std::string, PrintedRow> rows;
  /// Maps a key to the anchor of the section that describes it.
  std::map<std::string, std::string> links;
  PrintedDefaults different_defaults;
  std::string prose;
};

/// Maps an anchor to its section.
using PrintedPage = std::map<std::string, PrintedSection>;

void read_row(const std::string& line, PrintedSection& section) {
  const std::string bar = " | ";
  std::string rest = line.substr(2) + " ";
  const auto take_cell = [&] {
    std::string cell = rest.substr(0, rest.find(bar));
    rest.erase(0, cell.size() + bar.size());
    return cell;
  };
  PrintedRow& row = section.rows[pieces_between(take_cell(), "`", "`").at(0)];
  row.values = take_cell();
  row.default_value = take_cell();
  row.meaning = rest.substr(0, rest.size() - bar.size());
}

void read_different_defaults(const std::string& line, PrintedSection& section) {
  const std::vector<std::string> words = pieces_between(line, "`", "`");
  auto word = words.begin();
  const std::string prefix = line.starts_with("- In ") ? *word++ + "." : "";
  const bool is_unset = line.find("No default for ") != std::string::npos;
  while (word != words.end()) {
    const std::string& key = *word++;
    section.different_defaults[prefix + key] = is_unset ? "" : "`" + *word++ + "`";
  }
}

PrintedPage read_page(const std::string& markdown) {
  PrintedPage page;
  PrintedSection* section = &page[""];  // The introduction and the table of contents.
  std::istringstream lines(markdown);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("## ")) {
      const auto [entry, is_first] = page.try_emplace(anchor_of_heading(line.substr(3)));
      INFO(line);
      REQUIRE(is_first);
      section = &entry->second;
    } else if (line.starts_with("| `")) {
      read_row(line, *section);
    } else if (line.starts_with("- [")) {
      for (const std::string& key : pieces_between(line, "`", "`")) {
        section->links[key] = anchors_in(line).at(0);
      }
    } else if (line.starts_with("- ") && section != &page[""]) {
      read_different_defaults(line, *section);
    } else {
      section->prose += line;
    }
  }
  return page;
}

/// Adds a section's different defaults, unless a section that was passed earlier gave one.
void note_defaults(const PrintedSection& section, const std::string& prefix,
                   PrintedDefaults& defaults) {
  for (const auto& [path, value] : section.different_defaults)
    defaults.emplace(prefix + path, value);
}

void check_allowed_values(const ParameterSpec& key, const std::string& values) {
  if (key.kind == ParameterKind::plain_list) check_allowed_values(key.members.front(), values);
  if (key.kind != ParameterKind::list && key.kind != ParameterKind::plain_list &&
      key.max > key.min) {
    CHECK_THAT(values, EndsWith(range_text(key.range())));
  }
  for (const std::string& word : key.words) CHECK_THAT(values, ContainsSubstring(word));
}

/// Checks that the section at `anchor` leads to exactly the keys of `group`, whose paths start
/// with `prefix`, and so on for every group inside it.
void check_group(const PrintedPage& page, const std::string& anchor, const ParameterSpec& group,
                 const std::string& prefix, PrintedDefaults outer_defaults) {
  const PrintedSection& section = page.at(anchor);
  CHECK(section.rows.size() + section.links.size() == group.members.size());
  note_defaults(section, prefix, outer_defaults);
  for (const ParameterSpec& key : group.members) {
    const std::string path = prefix + key.name;
    INFO(path);
    PrintedDefaults defaults = outer_defaults;
    const PrintedSection* source = &section;
    while (!source->rows.contains(key.name)) {
      source = &page.at(source->links.at(key.name));
      note_defaults(*source, prefix, defaults);
    }
    const PrintedRow& row = source->rows.at(key.name);
    defaults.emplace(path, row.default_value);
    const std::string expected = key.default_value.empty() ? "" : "`" + key.default_value + "`";
    CHECK(defaults.at(path) == (key.required ? "required" : expected));
    CHECK(row.meaning == key.help);
    check_allowed_values(key, row.values);

    const std::vector<std::string> anchors = anchors_in(row.values);
    if (key.kind == ParameterKind::group)
      check_group(page, anchors.at(0), key, path + ".", defaults);
    if (key.kind != ParameterKind::list) continue;
    for (std::size_t index = 0; const ParameterSpec& item : key.members) {
      const std::string& item_anchor = anchors.at(index++);
      CHECK_THAT(page.at(item_anchor).prose, ContainsSubstring(item.help));
      check_group(page, item_anchor, item, path + "." + (item.name.empty() ? "N" : item.name) + ".",
                  defaults);
    }
  }
}

TEST_CASE("docs/scene-reference.md matches the declarations") {
  INFO("To update it: build/bin/ramify schema --markdown > docs/scene-reference.md");
  const bool is_current = file_contents(RAMIFY_SOURCE_DIR "/docs/scene-reference.md") ==
                          markdown_reference(scene_spec());
  CHECK(is_current);
}

TEST_CASE("the reference leads to every key of every path, with its range, default and help") {
  for (const ParameterSpec& root : {scene_spec(), garden::spec()}) {
    check_group(read_page(markdown_reference(root)), "top-level", root, "", {});
  }
}

TEST_CASE("every link in the reference has a heading to go to") {
  const std::string markdown = markdown_reference(scene_spec());
  const PrintedPage page = read_page(markdown);
  for (const std::string& anchor : anchors_in(markdown)) {
    INFO(anchor);
    CHECK(page.contains(anchor));
  }
}

TEST_CASE("no row of the reference is repeated, except for a few single keys") {
  // Two sections may have one key in common by coincidence, such as the `center` of a mound and of
  // a clearing. That row is repeated, because a link to it would be no shorter.
  constexpr std::size_t max_coincidences = 12;
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> sections_by_row;
  std::set<std::pair<std::string, std::string>> overlapping_sections;
  for (const auto& [anchor, section] : read_page(markdown_reference(scene_spec()))) {
    for (const auto& [key, row] : section.rows) {
      std::vector<std::string>& earlier_sections = sections_by_row[{key, row.meaning}];
      for (const std::string& earlier : earlier_sections) {
        INFO(key << " is in both " << earlier << " and " << anchor);
        CHECK(overlapping_sections.emplace(earlier, anchor).second);
      }
      earlier_sections.push_back(anchor);
    }
  }
  CHECK(overlapping_sections.size() <= max_coincidences);
}

TEST_CASE("shared groups and shared keys have sections with short titles") {
  const PrintedPage page = read_page(markdown_reference(scene_spec()));
  CHECK(page.at("bark").rows.contains("ridges"));
  CHECK(page.at("foliageleaves").rows.contains("shape"));
  CHECK(page.at("placing-a-plant").rows.contains("position"));
  CHECK(page.at("objectslsystem").links.at("position") == "placing-a-plant");
  CHECK(page.at("plantslsystem").rows.empty());
}

}  // namespace
}  // namespace ramify
