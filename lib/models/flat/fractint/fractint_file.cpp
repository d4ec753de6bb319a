#include "models/flat/fractint/fractint_file.hpp"

#include <fmt/format.h>

#include <charconv>

#include "core/text/strings.hpp"
#include "core/text/utf8.hpp"
#include "models/common/text_cursor.hpp"
#include "models/flat/fractint/fractint_system.hpp"

namespace ramify {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Returns the length in bytes of the first character of `text`, or 0 if that is not valid UTF-8.
std::size_t character_size(std::string_view text) {
  return text.empty() ? 0 : first_character(text).length;
}

std::string_view first_word(std::string_view text) { return text.substr(0, text.find(' ')); }

/// True if `text` starts with `keyword` in any case. `keyword` must be in lower case.
bool starts_with_keyword(std::string_view text, std::string_view keyword) {
  return lower_case(text.substr(0, keyword.size())) == keyword;
}

bool starts_with_rule(std::string_view text) {
  return trimmed(text.substr(character_size(text))).starts_with('=');
}

bool starts_with_statement(std::string_view text) {
  return starts_with_keyword(text, "angle") || starts_with_keyword(text, "axiom") ||
         starts_with_rule(text);
}

/// Returns the index of the brace that closes an entry, or `nowhere`. Such a brace is unmatched on
/// its line, and no commands follow it directly.
std::size_t find_closing(std::string_view code) {
  if (code.starts_with('}') && !starts_with_rule(code)) return 0;
  int open = 0;
  for (std::size_t position = 1; position < code.size(); ++position) {
    if (code[position] == '{') ++open;
    if (code[position] != '}') continue;
    const bool ends_word = position + 1 == code.size() || code[position + 1] == ' ';
    if (open == 0 && ends_word) return position;
    open = std::max(open - 1, 0);
  }
  return nowhere;
}

/// Returns the index of the brace that opens an entry, or `nowhere`. Within an entry, the braces in
/// a statement are usually just symbols of the L-system.
std::size_t find_opening(std::string_view code, bool is_within_entry) {
  const bool may_open = code.ends_with(" {") && find_closing(code) == nowhere;
  return is_within_entry && starts_with_statement(code) && !may_open ? nowhere : code.find('{');
}

/// Collects the entries of a file, which is given to it one line at a time.
class EntryReader {
 public:
  void read_line(std::string_view text) {
    ++line_;
    const std::size_t semicolon = std::min(text.find(';'), text.size());
    std::string_view code = trimmed(text.substr(0, semicolon));
    while (!code.empty()) code = trimmed(read_some(code));
    const std::string_view comment = trimmed(text.substr(semicolon), "; ");
    if (entry_ && !comment.empty()) entry_->comments.emplace_back(comment);
  }

  std::vector<FractintEntry> finish() && {
    close();
    return std::move(entries_);
  }

 private:
  /// Reads as far as the next brace that opens or closes an entry, and returns the rest.
  std::string_view read_some(std::string_view code) {
    const std::size_t opening = find_opening(code, entry_.has_value());
    const std::size_t closing = entry_ ? find_closing(code.substr(0, opening)) : nowhere;
    if (closing != nowhere) {
      read_statements(trimmed(code.substr(0, closing)));
      close();
      return code.substr(closing + 1);
    }
    if (opening != nowhere) {
      open(first_word(code.substr(0, opening)));
      return code.substr(opening + 1);
    }
    if (entry_) {
      read_statements(code);
    } else {
      lone_word_ = first_word(code) == code ? code : "";
    }
    return {};
  }

  /// Starts an entry, first closing any entry that lacks its closing brace.
  void open(std::string_view name) {
    close();
    is_name_guessed_ = name.empty();
    entry_ = {.name = name.empty() ? lone_word_ : std::string(name), .line = line_};
    lone_word_.clear();
    has_statements_ = false;
  }

  /// Ends the current entry, and keeps it unless it looks like a block of prose.
  void close() {
    if (!entry_) return;
    check_entry();
    const bool is_prose = !has_statements_ || entry_->name.empty() ||
                          (entry_->first_error && (is_name_guessed_ || entry_->name == "comment"));
    if (!is_prose) entries_.push_back(std::move(*entry_));
    entry_.reset();
  }

  void check_entry() {
    const auto turns = [](const std::string& text) { return text.find_first_of("+-|") != nowhere; };
    if (entry_->axiom.empty()) record_error(entry_->line, "it has no Axiom");
    if (entry_->direction_count < 1 || entry_->direction_count > max_fractint_directions) {
      if (turns(entry_->axiom) || std::ranges::any_of(entry_->rules, turns)) {
        record_error(entry_->line,
                     fmt::format("it needs an Angle from 1 to {}", max_fractint_directions));
      }
      entry_->direction_count = 1;
    }
    if (std::ssize(entry_->rules) > max_fractint_rules) {
      record_error(entry_->line, fmt::format("it has more than {} rules", max_fractint_rules));
    }
  }

  /// Records an error in the current entry, unless it already has one.
  void record_error(int line, std::string message) {
    if (!entry_->first_error) entry_->first_error = {line, std::move(message)};
  }

  /// Reads the statements on a line. There is usually one, but any later word may start another.
  void read_statements(std::string_view code) {
    while (!code.empty()) {
      std::size_t end = code.find(' ');
      while (end != nowhere && !starts_with_statement(code.substr(end + 1))) {
        end = code.find(' ', end + 1);
      }
      read_statement(trimmed(code.substr(0, end)));
      code = end == nowhere ? "" : code.substr(end + 1);
    }
  }

  void read_statement(std::string_view text) {
    constexpr std::size_t keyword_size = 5;
    const std::string_view symbol = text.substr(0, character_size(text));
    const auto after = [text](std::size_t size) { return trimmed(text.substr(size), " ="); };
    if (starts_with_keyword(text, "angle")) {
      const std::string_view number = after(keyword_size);
      std::from_chars(number.data(), number.data() + number.size(), entry_->direction_count);
    } else if (starts_with_keyword(text, "axiom")) {
      entry_->axiom = after(keyword_size);
    } else if (starts_with_rule(text) || first_word(text) == symbol) {
      entry_->rules.push_back(fmt::format("{}={}", symbol, after(symbol.size())));
      if (!starts_with_rule(text)) return;
    } else {
      return record_error(line_, "expected Angle, Axiom or a rule such as F=FF");
    }
    has_statements_ = true;
  }

  int line_ = 0;
  std::vector<FractintEntry> entries_;
  std::optional<FractintEntry> entry_;
  bool has_statements_ = false;
  /// The latest line outside an entry, if it was a single word. It names an entry whose opening
  /// brace is on the next line.
  std::string lone_word_;
  /// True if no name stood before the current entry's brace on the same line.
  bool is_name_guessed_ = false;
};

}  // namespace

std::string normalized_fractint_text(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t size = character_size(bytes);
    const char32_t lead = static_cast<unsigned char>(bytes[0]);
    const std::string character =
        size > 0 ? std::string(bytes.substr(0, size)) : TextCursor::encode({&lead, 1});
    const bool is_blank =
        lead < ' ' || lead == 0x7F || character == "\u00A0" || character == "\uFEFF";
    if (!is_blank && lead != ' ') {
      text += character;
    } else if (!text.ends_with(' ')) {
      text += ' ';
    }
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return text;
}

std::optional<std::string_view> detect_other_program(std::string_view text) {
  std::optional<std::string_view> program;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const std::string line = lower_case(trimmed(text.substr(0, end), " \t"));
    if (line.starts_with("production:")) return "L-Py";
    for (const char* statement : {"lsystem:", "derivation length:", "endlsystem"}) {
      if (line.starts_with(statement)) program = "cpfg";
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return program;
}

std::vector<FractintEntry> read_fractint_file(std::string_view text) {
  EntryReader reader;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    reader.read_line(normalized_fractint_text(text.substr(0, end)));
    text.remove_prefix(end);
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  }
  return std::move(reader).finish();
}

}  // namespace ramify
