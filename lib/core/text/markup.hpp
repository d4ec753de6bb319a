// Keeping users' text from being read as markup.
#pragma once

#include <string>
#include <string_view>

namespace ramify {

/// For the text or a quoted attribute of XML, SVG or HTML. Pass it through `printable` first if it
/// may hold control characters or broken UTF-8, which XML cannot carry in any form.
inline std::string markup_text(std::string_view text) {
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
