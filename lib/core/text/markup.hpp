// Escapes users' text for the SVG export and the HTML and XML reports.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

/// Escapes `text` for use as element content or as a quoted attribute in XML, SVG or HTML. XML
/// cannot carry control characters or invalid UTF-8 in any form, so pass text that may contain them
/// through `printable` (scene/json/message_text.hpp) first.
inline std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      escaped += letter;
    } else {
      escaped += "&#" + std::to_string(letter) + ";";
    }
  }
  return escaped;
}

}  // namespace ramify
