#include "scene/json/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "scene/json/tokens.hpp"

namespace ramify {
namespace {

/// An object or array whose content is longer than this many bytes is spread over several lines.
constexpr std::size_t max_inline_length = 56;

bool is_container(const JsonValue& value) {
  return value.type == JsonType::object || value.type == JsonType::array;
}

// In this file, a "part" is a member of an object or an item of an array.
std::size_t part_count(const JsonValue& value) { return value.members.size() + value.items.size(); }

const JsonValue& part_of(const JsonValue& value, std::size_t index) {
  return value.type == JsonType::object ? value.members[index].value : value.items[index];
}

std::string string_text(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string label_of(const JsonValue& value, std::size_t index) {
  return value.type == JsonType::object ? string_text(value.members[index].key) + ": " : "";
}

/// Joins the texts of `parts` in brackets. `line_start` is a line ending followed by the
/// container's indentation.
std::string container_text(JsonType type, const std::vector<std::string>& parts,
                           const std::string& line_start) {
  const bool is_object = type == JsonType::object;
  const std::string line = fmt::format("{}", fmt::join(parts, ", "));
  if (line.size() <= max_inline_length && line.find('\n') == std::string::npos) {
    return is_object && !parts.empty() ? "{ " + line + " }" : is_object ? "{}" : "[" + line + "]";
  }
  const std::string inner = line_start + "  ";
  return fmt::format("{}{}{}{}{}", is_object ? '{' : '[', inner, fmt::join(parts, "," + inner),
                     line_start, is_object ? '}' : ']');
}

/// Formats a value from scratch, without reusing any original text.
std::string fresh_text(const JsonValue& value, const std::string& line_start) {
  if (value.type == JsonType::string) return string_text(value.text);
  if (!is_container(value)) return describe_value(value);
  std::vector<std::string> parts(part_count(value));
  for (std::size_t index = 0; index < parts.size(); ++index) {
    parts[index] = label_of(value, index) + fresh_text(part_of(value, index), line_start + "  ");
  }
  return container_text(value.type, parts, line_start);
}

/// Produces the text of an edited document by copying the original text of every unchanged value.
class Rewriter {
 public:
  Rewriter(std::string_view text, const JsonValue& document)
      : text_(text), line_end_(text.find("\r\n") == std::string_view::npos ? "\n" : "\r\n") {
    const std::vector<std::string_view> tokens = tokenize_json(text).tokens;
    auto token = tokens.begin();
    measure(document, token);
  }

  [[nodiscard]] std::string whole(const JsonValue& before, const JsonValue& after) const {
    const Span& span = spans_.at(&before);
    return fmt::format("{}{}{}", between(0, span.start), changed(before, after),
                       text_.substr(span.end));
  }

 private:
  /// The byte offsets of a value in the original text; `end` is exclusive.
  struct Span {
    std::size_t start;
    std::size_t end;
  };

  [[nodiscard]] std::string_view between(std::size_t start, std::size_t end) const {
    return text_.substr(start, end - start);
  }

  /// Records the span of `value` and of all its parts, and advances `token` past the value.
  void measure(const JsonValue& value, std::vector<std::string_view>::const_iterator& token) {
    const auto start = static_cast<std::size_t>(token->data() - text_.data());
    // Before each part comes a bracket or a comma, and in an object a key and a colon too.
    for (std::size_t index = 0; index < part_count(value); ++index) {
      token += value.type == JsonType::object ? 3 : 1;
      measure(part_of(value, index), token);
    }
    if (is_container(value) && part_count(value) == 0) ++token;
    spans_[&value] = {start,
                      static_cast<std::size_t>(token->data() - text_.data()) + token->size()};
    ++token;
  }

  /// Returns a line ending followed by the indentation of the line on which `value` starts.
  [[nodiscard]] std::string line_start_of(const JsonValue& value) const {
    const std::size_t line = text_.rfind('\n', spans_.at(&value).start) + 1;
    return line_end_ + std::string(between(line, text_.find_first_not_of(" \t", line)));
  }

  [[nodiscard]] std::string changed(const JsonValue& before, const JsonValue& after) const {
    const Span& span = spans_.at(&before);
    if (json_equal(before, after)) return std::string(between(span.start, span.end));
    if (before.type != after.type || part_count(before) == 0)
      return fresh_text(after, line_start_of(before));
    const bool keeps_its_parts =
        part_count(after) >= part_count(before) &&
        std::equal(before.members.begin(), before.members.end(), after.members.begin(),
                   [](const auto& a, const auto& b) { return a.key == b.key; });
    return keeps_its_parts ? extended(before, after) : rebuilt(before, after);
  }

  /// Rewrites a container that keeps all its parts in order, and may gain more at the end.
  [[nodiscard]] std::string extended(const JsonValue& before, const JsonValue& after) const {
    const Span& whole = spans_.at(&before);
    std::string out;
    std::size_t copied = whole.start;
    for (std::size_t index = 0; index < part_count(before); ++index) {
      const Span& part = spans_.at(&part_of(before, index));
      out.append(between(copied, part.start))
          .append(changed(part_of(before, index), part_of(after, index)));
      copied = part.end;
    }
    const bool is_one_line =
        between(whole.start, whole.end).find_first_of("\r\n") == std::string_view::npos;
    const std::string line_start = line_start_of(part_of(before, part_count(before) - 1));
    std::vector<std::string> added;
    for (std::size_t index = part_count(before); index < part_count(after); ++index) {
      added.push_back((is_one_line ? " " : line_start) + label_of(after, index) +
                      fresh_text(part_of(after, index), line_start));
    }
    const std::string_view tail = between(copied, whole.end - 1);
    if (added.empty()) return out.append(between(copied, whole.end));

    // A comment after the last part stays beside it, and a trailing comma is kept if there was one.
    const std::size_t comment_end = tail.find_last_not_of(" \t\r\n") + 1;
    const bool has_comma = !tokenize_json(tail).tokens.empty();
    return fmt::format("{}{}{}{}{}{}", out, has_comma ? "" : ",", tail.substr(0, comment_end),
                       fmt::join(added, ","), has_comma ? "," : "",
                       between(copied + comment_end, whole.end));
  }

  /// Lays out afresh a container whose parts were removed or reordered, reusing the text of each.
  [[nodiscard]] std::string rebuilt(const JsonValue& before, const JsonValue& after) const {
    const std::string line_start = line_start_of(before);
    std::vector<std::string> parts(part_count(after));
    for (std::size_t index = 0; index < parts.size(); ++index) {
      const JsonValue& part = part_of(after, index);
      const JsonValue* earlier = nullptr;
      if (after.type == JsonType::object) {
        if (const JsonMember* member = find_member(before, after.members[index].key))
          earlier = &member->value;
      } else if (index + 1 < before.items.size()) {
        // Assume that one item was removed, either before this item or after it.
        earlier = &before.items[json_equal(before.items[index], part) ? index : index + 1];
      }
      parts[index] =
          label_of(after, index) +
          (earlier != nullptr ? changed(*earlier, part) : fresh_text(part, line_start + "  "));
    }
    return container_text(after.type, parts, line_start);
  }

  std::string_view text_;
  std::string line_end_;
  std::map<const JsonValue*, Span> spans_;
};

}  // namespace

std::string json_text_of(const JsonValue& value) { return fresh_text(value, "\n"); }

std::string rewritten_json(std::string_view text, const JsonValue& before, const JsonValue& after) {
  return Rewriter(text, before).whole(before, after);
}

int comments_lost(std::string_view before, std::string_view after) {
  const std::vector<std::string_view> comments = tokenize_json(after).comments;
  std::multiset<std::string_view> kept(comments.begin(), comments.end());
  int lost = 0;
  for (const std::string_view comment : tokenize_json(before).comments) {
    if (kept.extract(comment).empty()) ++lost;
  }
  return lost;
}

}  // namespace ramify
