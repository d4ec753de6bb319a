// Converts a document back to JSON text. The editor and the commands that change a scene use it to
// save files while keeping the author's comments and layout.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/json/document.hpp"

namespace ramify {

/// Returns `value` as JSON text. An object or list (array) within max_inline_length (writer.cpp)
/// bytes stays on one line; a longer one has a line for each member or item, indented by two
/// spaces.
std::string json_text_of(const JsonValue& value);

/// Returns `text`, which must have parsed to `before`, edited as little as possible so that it
/// parses to `after`. Comments and layout are kept, except inside a value that is replaced, and
/// above and beside one that is removed.
std::string rewritten_json(std::string_view text, const JsonValue& before, const JsonValue& after);

/// Returns the comments of the JSON text `before` that are missing from the JSON text `after`.
std::vector<std::string_view> comments_lost(std::string_view before, std::string_view after);

}  // namespace ramify
