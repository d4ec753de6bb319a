// The manual stays true: its scenes pass `ramify check`, and its links lead somewhere.
#include <cctype>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>

#include "support/catch.hpp"
#include "workplace.hpp"

namespace ramify {
namespace {

/// The parts of a Markdown file that these tests look at.
struct ManualPage {
  std::vector<std::string> json_blocks;
  /// The targets of links and pictures.
  std::vector<std::string> links;
  std::set<std::string> anchors;
};

/// Returns the anchor that GitHub gives a heading.
std::string heading_anchor(std::string_view heading) {
  std::string anchor;
  for (const unsigned char letter : heading.substr(heading.find(' ') + 1)) {
    if (letter == ' ') anchor += '-';
    if (std::isalnum(letter) != 0 || letter == '-' || letter == '_' || letter > 127) {
      anchor += static_cast<char>(std::tolower(letter));
    }
  }
  return anchor;
}

/// Appends the target of each `[text](target)` that is not inside a code span.
void add_links_in(const std::string& line, std::vector<std::string>& links) {
  bool in_code = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '`') in_code = !in_code;
    if (in_code || line.compare(at, 2, "](") != 0) continue;
    links.push_back(line.substr(at + 2, line.find(')', at) - at - 2));
  }
}

ManualPage parse_page(const std::string& text) {
  ManualPage page;
  std::map<std::string, int> heading_counts;
  enum class Block { none, json_code, other } block = Block::none;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const std::string start = line.substr(std::min(line.find_first_not_of(' '), line.size()));
    if (start.starts_with("```")) {
      const Block opened = start == "```json" ? Block::json_code : Block::other;
      block = block == Block::none ? opened : Block::none;
      if (block == Block::json_code) page.json_blocks.emplace_back();
    } else if (block == Block::json_code) {
      page.json_blocks.back() += line + "\n";
    } else if (block == Block::none) {
      add_links_in(line, page.links);
      if (!line.starts_with('#')) continue;
      const std::string anchor = heading_anchor(line);
      const int repeats = heading_counts[anchor]++;
      page.anchors.insert(repeats == 0 ? anchor : anchor + "-" + std::to_string(repeats));
    }
  }
  return page;
}

std::map<std::filesystem::path, ManualPage> manual_pages() {
  const std::filesystem::path root = RAMIFY_SOURCE_DIR;
  std::map<std::filesystem::path, ManualPage> pages;
  const auto add = [&pages](const std::filesystem::path& file) {
    if (file.extension() == ".md") pages[file.lexically_normal()] = parse_page(file_contents(file));
  };
  for (const auto& entry : std::filesystem::directory_iterator(root)) add(entry);
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root / "docs")) add(entry);
  return pages;
}

TEST_CASE("a page's scenes, links and anchors are found, and code is not taken for any of them") {
  const ManualPage page = parse_page(
      "# The `diff` tool's use\n[a](b.md#c), `F[+F](x)` and ![d](e.jpg)\n"
      "```sh\n# [not](a link)\n```\n```json\n{}\n```\n## Limits\n## Limits\n");
  CHECK(page.json_blocks == std::vector<std::string>{"{}\n"});
  CHECK(page.links == std::vector<std::string>{"b.md#c", "e.jpg"});
  CHECK(page.anchors == std::set<std::string>{"the-diff-tools-use", "limits", "limits-1"});
}

TEST_CASE("every whole scene in the manual passes ramify check without a warning") {
  const Workplace place;
  int scenes = 0;
  for (const auto& [file, page] : manual_pages()) {
    for (const std::string& block : page.json_blocks) {
      if (block.find("\"objects\":") == std::string::npos) continue;
      INFO(file << " has this scene:\n" << block);
      place.save("scene.json", block);
      const Outcome outcome = place.run("ramify check scene.json");
      CHECK(outcome.status == 0);
      CHECK(outcome.err.find("warning") == std::string::npos);
      ++scenes;
    }
  }
  CHECK(scenes > 0);
}

TEST_CASE("every link in the manual leads to a file, and to a heading if it names one") {
  const auto pages = manual_pages();
  int links = 0;
  for (const auto& [file, page] : pages) {
    for (const std::string& link : page.links) {
      if (link.starts_with("https://")) continue;
      INFO(file << " links to " << link);
      const std::size_t hash = link.find('#');
      const std::filesystem::path target =
          hash == 0 ? file : (file.parent_path() / link.substr(0, hash)).lexically_normal();
      CHECK(std::filesystem::exists(target));
      if (hash != std::string::npos) {
        CHECK((pages.contains(target) && pages.at(target).anchors.contains(link.substr(hash + 1))));
      }
      ++links;
    }
  }
  CHECK(links > 0);
}

TEST_CASE("the README links to every page of the manual") {
  const std::filesystem::path root = RAMIFY_SOURCE_DIR;
  const std::vector<std::string> links = parse_page(file_contents(root / "README.md")).links;
  for (const auto& entry : std::filesystem::directory_iterator(root / "docs")) {
    if (entry.path().extension() != ".md") continue;
    INFO(entry.path());
    CHECK(std::ranges::count(links, "docs/" + entry.path().filename().string()) > 0);
  }
}

}  // namespace
}  // namespace ramify
