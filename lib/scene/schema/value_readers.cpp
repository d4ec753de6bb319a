#include "scene/schema/value_readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/color_text.hpp"
#include "scene/schema/unknown_keys.hpp"

namespace ramify {
namespace {

std::optional<double> number_within(const JsonValue& value, const Range& range) {
  const std::optional<double> number = parse_number_value(value);
  return number && *number >= range.min && *number <= range.max ? number : std::nullopt;
}

/// Reports an invalid number. A comma could be a decimal mark or a thousands separator, so it gets
/// its own message instead of a guess.
void refuse_number(const JsonField& field, const std::string& expected, ErrorList& errors) {
  const std::string& text = field.value->text;
  if (text.find(',') == std::string::npos ||
      text.find_first_not_of("0123456789,.- ") != std::string::npos)
    return errors.add_expected(field, expected);
  errors.add(field,
             fmt::format("{} has a comma; write decimals with a point, and thousands with nothing",
                         in_quotes(text)));
}

/// True if a colour is on the scale from 0 to 255 that colour pickers use: all its components are
/// whole numbers, and at least one is above 1.
bool is_8_bit_color(const JsonValue& triple) {
  const auto is_whole = [](const JsonValue& item) {
    return std::fmod(parse_number_value(item).value_or(0.5), 1) == 0;
  };
  return std::ranges::all_of(triple.items, is_whole) &&
         std::ranges::any_of(triple.items,
                             [](const JsonValue& item) { return parse_number_value(item) > 1; });
}

std::string color_forms(Words other_words) {
  return R"(a colour ("#rrggbb", a CSS name or [r, g, b]))" +
         (other_words.empty() ? "" : " or " + alternatives(other_words));
}

std::optional<Color> read_color_text(const JsonField& field, Words other_words, ErrorList& errors) {
  const std::string& text = field.value->text;
  if (const std::optional<Color> color = parse_color(text)) return color;
  if (text.starts_with('#')) {
    errors.add_expected(field, "3 or 6 hexadecimal digits after the #");
    return std::nullopt;
  }
  std::vector<std::string_view> candidates = color_names();
  candidates.insert(candidates.begin(), other_words.begin(), other_words.end());
  const std::string with_hash = "#" + text;
  const std::optional<std::string_view> meant = parse_color(with_hash)
                                                    ? std::optional<std::string_view>(with_hash)
                                                    : closest_word(text, candidates);
  errors.add(field, fmt::format("unknown colour {}; {}", in_quotes(text),
                                meant ? fmt::format("did you mean {}?", in_quotes(*meant))
                                      : "expected " + color_forms(other_words)));
  return std::nullopt;
}

std::optional<Gene> read_gene_object(const JsonField& field, const std::optional<Gene>& inherited,
                                     const Range& range, ErrorList& errors) {
  static constexpr std::array<std::string_view, 2> parts{"mean", "sd"};
  report_unknown_keys(field, parts, errors);

  std::optional<float> mean;
  if (const JsonMember* written = find_member(*field.value, "mean")) {
    mean = read_number(member_field(field, *written), range, errors);
  } else if (inherited) {
    mean = inherited->mean;
  } else {
    errors.add(field, R"(needs a "mean", because it has none by default)");
  }
  std::optional<float> sd = inherited.value_or(Gene{}).sd;
  if (const JsonMember* written = find_member(*field.value, "sd")) {
    sd = read_number(member_field(field, *written), deviation_range(range), errors);
  }
  if (!mean || !sd) return std::nullopt;
  return Gene{*mean, *sd};
}

}  // namespace

std::optional<float> read_number(const JsonField& field, const Range& range, ErrorList& errors) {
  if (const auto number = number_within(*field.value, range)) return static_cast<float>(*number);
  refuse_number(field, "a number " + range_text(range), errors);
  return std::nullopt;
}

std::optional<std::int64_t> read_integer(const JsonField& field, const Range& range,
                                         ErrorList& errors) {
  const std::optional<double> number = number_within(*field.value, range);
  if (number && *number == std::floor(*number)) return static_cast<std::int64_t>(*number);
  refuse_number(field, (range.min == range.max ? "" : "a whole number ") + range_text(range),
                errors);
  return std::nullopt;
}

std::optional<Vec3> read_vector(const JsonField& field, const Range& range, ErrorList& errors) {
  if (field.value->items.size() != 3) {
    errors.add_expected(field, "a list of three numbers " + range_text(range));
    return std::nullopt;
  }
  const std::optional<float> x = read_number(item_field(field, 0), range, errors);
  const std::optional<float> y = read_number(item_field(field, 1), range, errors);
  const std::optional<float> z = read_number(item_field(field, 2), range, errors);
  if (!x || !y || !z) return std::nullopt;
  return Vec3{*x, *y, *z};
}

std::optional<bool> read_flag(const JsonField& field, ErrorList& errors) {
  if (field.value->type == JsonType::boolean) return field.value->boolean;
  errors.add_expected(field, "true or false");
  return std::nullopt;
}

std::optional<std::string> read_text(const JsonField& field, ErrorList& errors) {
  if (field.value->type == JsonType::string) return field.value->text;
  errors.add_expected(field, "text in double quotes");
  return std::nullopt;
}

std::optional<int> read_word(const JsonField& field, Words words, std::string_view noun,
                             ErrorList& errors) {
  if (field.value->type != JsonType::string) {
    errors.add_expected(field, alternatives(words));
    return std::nullopt;
  }
  const std::string& text = field.value->text;
  const std::optional<int> index = find_word(text, words);
  if (!index) {
    errors.add(field,
               fmt::format("unknown {} {}{}", noun, in_quotes(text), suggestion(text, words)));
  }
  return index;
}

std::optional<Color> read_color(const JsonField& field, Words other_words, ErrorList& errors) {
  if (field.value->type == JsonType::string) return read_color_text(field, other_words, errors);
  if (field.value->type != JsonType::array) {
    errors.add_expected(field, color_forms(other_words));
    return std::nullopt;
  }
  const float full = is_8_bit_color(*field.value) ? 255 : 1;
  const std::optional<Vec3> typed = read_vector(field, {0, full}, errors);
  if (!typed) return std::nullopt;
  return Color{srgb_to_linear(typed->x / full), srgb_to_linear(typed->y / full),
               srgb_to_linear(typed->z / full)};
}

std::optional<Gene> read_gene(const JsonField& field, const std::optional<Gene>& inherited,
                              const Range& range, ErrorList& errors) {
  if (field.value->type == JsonType::object)
    return read_gene_object(field, inherited, range, errors);
  if (!parse_number_value(*field.value)) {
    refuse_number(field, fmt::format(R"(a number {} or {{"mean": m, "sd": s}})", range_text(range)),
                  errors);
    return std::nullopt;
  }
  const std::optional<float> mean = read_number(field, range, errors);
  if (!mean) return std::nullopt;
  return Gene{.mean = *mean};
}

Range deviation_range(const Range& range) {
  // The width is rounded, or else 0.95 - 0.05 would refuse an sd of 0.9 and state its limit in
  // seventeen digits.
  constexpr double steps = 1e9;
  return {0, std::round((range.max - range.min) * steps) / steps, range.unit};
}

}  // namespace ramify
