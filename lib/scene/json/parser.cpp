#include "scene/json/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "core/system/input_file.hpp"
#include "core/text/utf8.hpp"
#include "scene/json/text_file.hpp"
#include "scene/json/tokens.hpp"

namespace ramify {
namespace {

/// The id of the exception that nlohmann/json reports for a number too large for a double.
constexpr int nlohmann_number_overflow = 406;

/// Converts byte offsets to lines and columns. The offsets must be given in increasing order, so
/// that the text is scanned only once.
class LineCounter {
 public:
  LineCounter(std::string_view text, std::shared_ptr<const Source> source)
      : text_(text), location_{std::move(source), 1, 1} {}

  Location locate(std::size_t offset) {
    for (; offset_ < offset; ++offset_) {
      const char byte = text_[offset_];
      const bool ends_line = byte == '\n' || (byte == '\r' && text_.substr(offset_, 2) != "\r\n");
      const bool continues_character = (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U;
      if (ends_line) {
        ++location_.line;
        location_.column = 1;
      } else if (!continues_character) {
        ++location_.column;
      }
    }
    return location_;
  }

 private:
  std::string_view text_;
  Location location_;
  std::size_t offset_ = 0;
};

/// Builds the document from nlohmann/json's SAX events. The events carry no position, but there is
/// one for each token that starts a key or a value, so the builder takes positions from the tokens.
class DocumentBuilder final : public nlohmann::json_sax<nlohmann::ordered_json> {
 public:
  DocumentBuilder(std::string_view text, const std::vector<std::string_view>& tokens,
                  std::shared_ptr<const Source> source, ErrorList& errors)
      : text_(text), tokens_(tokens), lines_(text, std::move(source)), errors_(errors) {}

  JsonValue take_document() { return std::move(document_); }

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add({.type = JsonType::boolean, .boolean = value}); }
  bool number_integer(number_integer_t value) override { return add_number(value); }
  bool number_unsigned(number_unsigned_t value) override { return add_number(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override {
    return add_number(value);
  }
  bool string(string_t& value) override { return add({.type = JsonType::string, .text = value}); }
  bool binary(binary_t& /*value*/) override { return false; }  // JSON text has no such thing.
  bool start_object(std::size_t /*size*/) override { return add({.type = JsonType::object}); }
  bool start_array(std::size_t /*size*/) override { return add({.type = JsonType::array}); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    open_.back()->members.push_back({name, next_location(), {}});
    return true;
  }

  bool parse_error(std::size_t bytes_read, const std::string& /*last_read*/,
                   const nlohmann::json::exception& error) override {
    // The error is in the token being read, unless the text ended after a valid token.
    const auto has_begun = [&](std::string_view token) { return offset_of(token) < bytes_read; };
    const auto begun = static_cast<std::size_t>(std::ranges::count_if(tokens_, has_begun));
    const bool ended_early =
        std::string_view(error.what()).find("- unexpected end of input") != std::string_view::npos;
    const std::size_t index = ended_early ? tokens_.size() : begun - 1;
    const std::size_t offset =
        ended_early ? offset_of(tokens_.back()) + tokens_.back().size() : offset_of(tokens_[index]);
    return fail(lines_.locate(offset), error.id == nlohmann_number_overflow
                                           ? "this number is too large"
                                           : explain_syntax_error(tokens_, index));
  }

 private:
  [[nodiscard]] std::size_t offset_of(std::string_view token) const {
    return static_cast<std::size_t>(token.data() - text_.data());
  }

  Location next_location() {
    while (!starts_value(tokens_.at(next_token_))) ++next_token_;
    return lines_.locate(offset_of(tokens_[next_token_++]));
  }

  bool fail(const Location& location, std::string_view message) {
    errors_.add(location, "", message);
    return false;
  }

  JsonValue& next_slot() {
    if (open_.empty()) return document_;
    JsonValue& parent = *open_.back();
    if (parent.type == JsonType::object) return parent.members.back().value;
    return parent.items.emplace_back();
  }

  bool add(JsonValue value) {
    value.location = next_location();
    if (++values_ > max_json_values) {
      return fail(value.location, fmt::format("more than {} values", max_json_values));
    }
    JsonValue& slot = next_slot();
    slot = std::move(value);
    if (slot.type != JsonType::object && slot.type != JsonType::array) return true;
    open_.push_back(&slot);
    return open_.size() <= max_json_depth ||
           fail(slot.location, fmt::format("nested more than {} deep", max_json_depth));
  }

  bool add_number(auto value) {
    return add({.type = JsonType::number, .number = static_cast<double>(value)});
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  std::string_view text_;
  const std::vector<std::string_view>& tokens_;
  LineCounter lines_;
  ErrorList& errors_;
  JsonValue document_;
  /// The objects and arrays that are not closed yet, outermost first. A container does not grow
  /// while one inside it is open, so the pointers stay valid.
  std::vector<JsonValue*> open_;
  std::size_t next_token_ = 0;
  std::size_t values_ = 0;
};

/// Returns the reason why `text` should not be given to the parser, if there is one.
std::optional<std::string> why_unreadable(std::string_view text) {
  if (text.find('\0') != std::string_view::npos) {
    // An image's header has been decoded as if it were text, but these signatures survive decoding.
    constexpr std::size_t header_bytes = 24;
    for (const char* mark : {"PNG", "JFIF", "Exif", "GIF8", "WEBP", "v/1", "II*", "BM"}) {
      if (text.substr(0, header_bytes).find(mark) != std::string_view::npos)
        return "this is an image, not JSON text";
    }
    return "this is binary data, not JSON text";
  }
  if (is_git_lfs_pointer(text)) return std::string(git_lfs_advice);
  if (text.size() > max_text_bytes) {
    return fmt::format("this file is larger than the limit of {} MiB", max_text_bytes >> 20U);
  }
  return std::nullopt;
}

void report_duplicate_keys(const JsonField& field, ErrorList& errors) {
  if (errors.overflowed()) return;
  std::map<std::string_view, int> first_lines;
  for (const JsonMember& member : field.value->members) {
    const JsonField inner = member_field(field, member);
    const auto [first, is_new] = first_lines.emplace(member.key, member.key_location.line);
    if (!is_new) {
      errors.add(member.key_location, inner.path,
                 fmt::format("duplicate key; the first is on line {}", first->second));
    }
    report_duplicate_keys(inner, errors);
  }
  for (std::size_t index = 0; index < field.value->items.size(); ++index) {
    report_duplicate_keys(item_field(field, index), errors);
  }
}

}  // namespace

std::optional<JsonValue> parse_json(std::string_view text,
                                    const std::shared_ptr<const Source>& source,
                                    ErrorList& errors) {
  const Location start{source, 1, 1};
  if (const std::optional<std::string> reason = why_unreadable(text)) {
    errors.add(start, "", *reason);
    return std::nullopt;
  }
  text = without_utf8_boms(text);
  const TokenizedJson json = tokenize_json(text);
  if (json.tokens.empty()) {
    errors.add(start, "", "this file is empty");
    return std::nullopt;
  }

  DocumentBuilder builder(text, json.tokens, source, errors);
  if (!nlohmann::ordered_json::sax_parse(json.strict, &builder)) return std::nullopt;
  JsonValue document = builder.take_document();
  report_duplicate_keys(root_field(document), errors);
  return document;
}

}  // namespace ramify
