// Parses JSON text into a document that records where each value was written (see document.hpp).
// Besides strict JSON it accepts what editors and people add: comments, trailing commas, a UTF-8
// byte-order mark, and any kind of line ending.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"

namespace ramify {

/// The maximum nesting of objects and lists (arrays).
inline constexpr std::size_t max_json_depth = 64;
/// The maximum number of values in one document, counting nested ones.
inline constexpr std::size_t max_json_values = 500'000;

/// Returns the document. If the text is not JSON, or is over one of the limits above or
/// max_text_bytes (text_file.hpp), it adds an error and returns nothing. A duplicate key is an
/// error too, but the document is still returned, so that the rest of it can be checked.
std::optional<JsonValue> parse_json(std::string_view text,
                                    const std::shared_ptr<const Source>& source, ErrorList& errors);

}  // namespace ramify
