// Text to a located document. Besides strict JSON it takes what editors and people add: comments,
// trailing commas, a UTF-8 byte-order mark, and any kind of line end.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"

namespace ramify {

inline constexpr std::size_t max_json_depth = 64;
inline constexpr std::size_t max_json_values = 500'000;

/// Returns nothing, and adds a fault, if the text is not JSON or is past a limit. A duplicate key
/// is a fault too, but the document is still returned, so that the rest of it can be checked.
std::optional<JsonValue> parse_json(std::string_view text,
                                    const std::shared_ptr<const Source>& source, ErrorList& errors);

}  // namespace ramify
