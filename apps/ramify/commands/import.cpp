// ramify import: lists the entries of a Fractint .l file, or converts one to a scene.
#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "commands/commands.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "core/text/strings.hpp"
#include "image/files/output_file.hpp"
#include "models/flat/fractint/fitting.hpp"
#include "models/flat/fractint/fractint_file.hpp"
#include "models/flat/fractint/vga_palette.hpp"
#include "scene/json/message_text.hpp"
#include "scene/json/text_file.hpp"

namespace ramify {
namespace {

constexpr std::string_view imported_template = R"({{
  "version": 2,
  "description": {description},
  "image": {{ "background": "{background}" }},
  "camera": {{ "projection": "orthographic" }},
  "objects": [
    {{
      "type": "fractint",
      "angle": {angle},
      "axiom": {axiom},
      "rules": [{rules}],
      "depth": {depth},
      "ink": "white",
      "min_brightness": {min_brightness}
    }}
  ]
}}
)";

/// The background of an imported scene, and the brightness to which darker lines are raised.
/// Fractint draws on black, where its darkest colours would be invisible.
struct ColorScheme {
  std::string_view background;
  float min_brightness;
};
constexpr ColorScheme dark_scheme{"#0d1220", 0.38F};
constexpr ColorScheme light_scheme{"#f7f2e6", 0};

/// Returns the light scheme if every colour in use is dark, since then none has to be brightened.
ColorScheme color_scheme_for(const LineStatistics& survey) {
  const float darkest_visible = srgb_to_linear(dark_scheme.min_brightness);
  for (int index = 0; const bool is_used : survey.uses_color) {
    if (luminance(vga_color(index++)) >= darkest_visible && is_used) return dark_scheme;
  }
  return light_scheme;
}

/// Quotes text for JSON. An entry's text has no control characters that would need escaping.
std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

std::string scene_text(const FractintEntry& entry, int depth, const ColorScheme& scheme) {
  // The comments usually name the author.
  std::string description = entry.name;
  for (const std::string& comment : entry.comments) description += "; " + comment;
  std::string rules;
  for (const std::string& rule : entry.rules) {
    rules += (rules.empty() ? "\n        " : ",\n        ") + json_string(rule);
  }
  if (!rules.empty()) rules += "\n      ";
  return fmt::format(imported_template, fmt::arg("description", json_string(description)),
                     fmt::arg("background", scheme.background),
                     fmt::arg("angle", entry.direction_count),
                     fmt::arg("axiom", json_string(entry.axiom)), fmt::arg("rules", rules),
                     fmt::arg("depth", depth), fmt::arg("min_brightness", scheme.min_brightness));
}

/// The entries of one Fractint file.
class FractintCollection {
 public:
  explicit FractintCollection(const std::string& path)
      : file_name_(path == "-" ? "<stdin>" : printable(path)) {
    const std::string text = path == "-" ? read_standard_input() : read_text_file(path);
    if (text.size() > max_text_bytes) throw InputError(file_name_ + ": is larger than 4 MiB");
    if (const std::optional<std::string_view> program = detect_other_program(text)) {
      throw InputError(fmt::format(
          R"({}: this is a file for {}, not Fractint; copy its axiom and rules into an object of )"
          R"(the type "lsystem")",
          file_name_, *program));
    }
    entries_ = read_fractint_file(text);
    if (entries_.empty()) {
      throw InputError(file_name_ + ": has no L-system entry, such as `Name { Axiom F }`");
    }
    std::map<std::string, int> uses;
    unique_names_.reserve(entries_.size());
    for (const FractintEntry& entry : entries_) {
      const int use = ++uses[entry.name];
      unique_names_.push_back(use == 1 ? entry.name : fmt::format("{}#{}", entry.name, use));
    }
  }

  [[nodiscard]] std::string listing() const {
    std::string text;
    for (std::size_t index = 0; const FractintEntry& entry : entries_) {
      const std::string& unique_name = unique_names_[index++];
      std::string note = entry.comments.empty() ? "" : entry.comments.front();
      if (unique_name != entry.name) note = fmt::format("(import as {}) {}", unique_name, note);
      if (entry.first_error)
        note = fmt::format("(line {}: {})", entry.first_error->line, entry.first_error->message);
      text += printable(note.empty() ? entry.name : fmt::format("{:<19} {}", entry.name, note));
      text += '\n';
    }
    return text;
  }

  /// Returns the entry with exactly this name, or failing that with this name in any letter case.
  /// Throws InputError if there is none.
  [[nodiscard]] const FractintEntry& find(const std::string& typed) const {
    const std::string name = normalized_fractint_text(typed);
    for (std::size_t index = 0; index < entries_.size(); ++index) {
      if (unique_names_[index] == name || printable(unique_names_[index]) == name) {
        return entries_[index];
      }
    }
    const std::vector<std::string_view> names(unique_names_.begin(), unique_names_.end());
    for (std::size_t index = 0; index < entries_.size(); ++index) {
      if (lower_case(names[index]) == lower_case(name)) return entries_[index];
    }
    throw InputError(fmt::format("{}: no entry is called {}{}", file_name_, in_quotes(name),
                                 suggestion(name, names)));
  }

  [[nodiscard]] Fault fault_in(const FractintEntry& entry, int line, std::string message) const {
    return {{file_name_, line}, excerpt(entry.name), std::move(message)};
  }

 private:
  std::string file_name_;
  std::vector<FractintEntry> entries_;
  /// Indexed like `entries_`. The second entry with the same name is called NAME#2.
  std::vector<std::string> unique_names_;
};

void import_entry(const FractintCollection& collection, const ImportArguments& arguments) {
  const FractintEntry& entry = collection.find(*arguments.entry);
  if (entry.first_error) {
    throw error_of(
        {collection.fault_in(entry, entry.first_error->line, entry.first_error->message)});
  }
  const FractintSystem system(entry.direction_count, entry.axiom, entry.rules);
  const int depth = arguments.iterations ? *arguments.iterations : fitting_depth(system);
  if (const auto refusal = fractint_limits.refusal(system.sizes_by_depth(depth), depth)) {
    throw error_of({collection.fault_in(entry, entry.line,
                                        fmt::format("--iterations {} {}", depth, *refusal))});
  }
  const LineStatistics survey = measure_lines(system, depth);
  write_file(arguments.output, scene_text(entry, depth, color_scheme_for(survey)));
  if (survey.count == 0) {
    print_warning(collection.fault_in(entry, entry.line, "its picture has no lines"));
  }
}

}  // namespace

void run_import(const ImportArguments& arguments) {
  if (arguments.list == arguments.entry.has_value()) {
    throw InputError("ramify import: expected either --list or --entry NAME");
  }
  protect_input(arguments.file, "the input", arguments.output);
  const FractintCollection collection(arguments.file);
  if (arguments.list) return write_file(arguments.output, collection.listing());
  import_entry(collection, arguments);
}

}  // namespace ramify
