#include "scene/json/python_literal.hpp"

#include <array>
#include <utility>

#include "scene/json/parser.hpp"

namespace ramify {
namespace {

/// A piece of Python's syntax, and the JSON for it.
using Spelling = std::pair<std::string_view, std::string_view>;

constexpr std::array<Spelling, 5> spellings_outside_strings{
    {{"True", "true"}, {"False", "false"}, {"None", "null"}, {"(", "["}, {")", "]"}}};

/// The escapes that stay the same are listed so that their second character is not read on its own.
constexpr std::array<Spelling, 5> spellings_in_strings{{{R"(\\)", R"(\\)"},
                                                        {R"(\")", R"(\")"},
                                                        {R"(\')", "'"},
                                                        {R"(\x)", R"(\u00)"},
                                                        {"\"", R"(\")"}}};

/// Removes one of the spellings, or else one character, from the start of `rest`, and returns its
/// JSON.
std::string_view take_translated(std::string_view& rest, const std::array<Spelling, 5>& spellings) {
  Spelling taken{rest.substr(0, 1), rest.substr(0, 1)};
  for (const Spelling& spelling : spellings) {
    if (rest.starts_with(spelling.first)) taken = spelling;
  }
  rest.remove_prefix(taken.first.size());
  return taken.second;
}

}  // namespace

std::optional<std::string> json_of_python_literal(std::string_view text) {
  std::string json;
  char open_quote = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const char next = rest.front();
    if (open_quote == 0 ? next == '\'' || next == '"' : next == open_quote) {
      open_quote = open_quote == 0 ? next : '\0';
      json += '"';
      rest.remove_prefix(1);
    } else {
      json +=
          take_translated(rest, open_quote == 0 ? spellings_outside_strings : spellings_in_strings);
    }
  }
  ErrorList errors;
  if (json == text || !parse_json(json, std::make_shared<const Source>(), errors))
    return std::nullopt;
  return json;
}

}  // namespace ramify
