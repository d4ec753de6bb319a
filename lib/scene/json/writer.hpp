// A document back to text, for files that belong to people.
#pragma once

#include <string>
#include <string_view>

#include "scene/json/document.hpp"

namespace ramify {

/// On one line if it is short, and otherwise indented by two spaces.
std::string json_text_of(const JsonValue& value);

/// `text`, which parsed to `before`, changed as little as it takes to say `after`. Comments and
/// layout stay, but for those inside a value that is replaced or that loses a part.
std::string rewritten_json(std::string_view text, const JsonValue& before, const JsonValue& after);

/// How many of the comments of one text the other lacks.
int comments_lost(std::string_view before, std::string_view after);

}  // namespace ramify
