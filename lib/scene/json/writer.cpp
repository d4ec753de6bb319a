#include "scene/json/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "scene/json/comparison.hpp"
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

bool has_line_break(std::string_view text) {
  return text.find_first_of("\r\n") != std::string_view::npos;
}

bool is_blank(std::string_view text) {
  return text.find_first_not_of(" \t\r\n") == std::string_view::npos;
}

/// Produces the text of an edited document by copying the original text of every unchanged value.
class Rewriter {
 public:
  Rewriter(std::string_view text, const JsonValue& document)
      : text_(text),
        line_end_(text.find("\r\n") == std::string_view::npos ? "\n" : "\r\n"),
        tokens_(tokenize_json(text).tokens) {
    auto token = tokens_.cbegin();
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

  /// The original text around one part of a container, in order.
  struct Slot {
    /// The white space and the comments before the part.
    std::string_view lead{};
    /// A member's key and colon.
    std::string_view label{};
    std::string_view before_comma{};
    /// The comments that close the part's line.
    std::string_view remark{};
  };

  /// The original text of a container, without its parts' values and their commas.
  struct Layout {
    std::string_view opening{};
    std::vector<Slot> slots{};
    std::string_view closing{};
    bool has_trailing_comma = false;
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
    if (before.type != after.type || part_count(before) == 0 || part_count(after) == 0)
      return fresh_text(after, line_start_of(before));
    const std::string_view original = between(span.start, span.end);
    const std::string text = spliced(before, after);
    // A container that no longer fits on its one line gets a line for each part.
    const bool outgrows_line = has_line_break(text) && !has_line_break(original) &&
                               tokenize_json(original).comments.empty();
    return outgrows_line ? fresh_text(after, line_start_of(before)) : text;
  }

  /// Returns the offset of the first token at or after `offset`.
  [[nodiscard]] std::size_t token_from(std::size_t offset) const {
    return std::ranges::lower_bound(tokens_, text_.data() + offset, {}, &std::string_view::data)
               ->data() -
           text_.data();
  }

  /// Returns the end of the comments that follow `offset` and close its line, or else `offset`.
  [[nodiscard]] std::size_t end_of_remark(std::size_t offset) const {
    const std::string_view gap = between(offset, token_from(offset));
    std::size_t end = 0;
    for (const std::string_view comment : tokenize_json(gap).comments) {
      const std::size_t start = comment.data() - gap.data();
      if (has_line_break(gap.substr(end, start - end))) break;
      end = start + comment.find_last_not_of('\r') + 1;
    }
    return has_line_break(gap.substr(end)) ? offset + end : offset;
  }

  [[nodiscard]] Layout layout_of(const JsonValue& container) const {
    const Span& whole = spans_.at(&container);
    std::size_t copied = end_of_remark(whole.start + 1);
    Layout layout{.opening = between(whole.start, copied)};
    for (std::size_t index = 0; index < part_count(container); ++index) {
      const Span& part = spans_.at(&part_of(container, index));
      const std::size_t next = token_from(part.end);
      layout.has_trailing_comma = text_[next] == ',';
      const std::size_t remark = layout.has_trailing_comma ? next + 1 : part.end;
      const std::size_t end = end_of_remark(remark);
      layout.slots.push_back(
          {between(copied, token_from(copied)), between(token_from(copied), part.start),
           between(part.end, layout.has_trailing_comma ? next : part.end), between(remark, end)});
      copied = end;
    }
    layout.closing = between(copied, whole.end);
    return layout;
  }

  /// Rewrites a container part by part. Each part that stays keeps the comments above and beside
  /// it, and a new part is set out as its neighbours are.
  [[nodiscard]] std::string spliced(const JsonValue& before, const JsonValue& after) const {
    const Layout layout = layout_of(before);
    const std::string line_start = line_start_of(part_of(before, part_count(before) - 1));
    const std::string_view first_lead = layout.slots.front().lead;
    const bool has_part_per_line =
        has_line_break(first_lead) || has_line_break(layout.slots.back().lead);
    const std::string gap = has_part_per_line ? line_start : " ";

    std::string out(layout.opening);
    bool is_in_remark = layout.opening.size() > 1;
    const auto append = [&](std::string_view text) {
      const std::size_t content = text.find_first_not_of(" \t");
      const bool breaks_line =
          content != std::string_view::npos && has_line_break(text.substr(content, 1));
      if (is_in_remark && !breaks_line) out += line_start;
      out += text;
    };
    const std::vector<std::optional<std::size_t>> origins = origins_of_parts(before, after);
    for (std::size_t index = 0; index < origins.size(); ++index) {
      const std::optional<std::size_t> origin = origins[index];
      const Slot slot = origin ? layout.slots[*origin] : Slot{};
      // The space inside the opening bracket belongs to whichever part comes first.
      const bool keeps_lead = origin && (!is_blank(slot.lead) || (*origin == 0) == (index == 0));
      append(keeps_lead ? slot.lead : index == 0 && is_blank(first_lead) ? first_lead : gap);
      const JsonValue& part = part_of(after, index);
      out += origin ? std::string(slot.label) + changed(part_of(before, *origin), part)
                    : label_of(after, index) + fresh_text(part, line_start);
      out += slot.before_comma;
      if (index + 1 < origins.size() || layout.has_trailing_comma) out += ',';
      out += slot.remark;
      is_in_remark = !slot.remark.empty();
    }
    append(layout.closing);
    return out;
  }

  std::string_view text_;
  std::string line_end_;
  std::vector<std::string_view> tokens_;
  std::map<const JsonValue*, Span> spans_;
};

}  // namespace

std::string json_text_of(const JsonValue& value) { return fresh_text(value, "\n"); }

std::string rewritten_json(std::string_view text, const JsonValue& before, const JsonValue& after) {
  return Rewriter(text, before).whole(before, after);
}

std::vector<std::string_view> comments_lost(std::string_view before, std::string_view after) {
  const std::vector<std::string_view> comments = tokenize_json(after).comments;
  std::multiset<std::string_view> kept(comments.begin(), comments.end());
  std::vector<std::string_view> lost;
  for (const std::string_view comment : tokenize_json(before).comments) {
    if (kept.extract(comment).empty()) lost.push_back(comment);
  }
  return lost;
}

}  // namespace ramify
