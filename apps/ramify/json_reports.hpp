// What the commands' JSON output has in common: how it is printed, and the form of a fault.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "core/error.hpp"

namespace ramify {

using Json = nlohmann::ordered_json;

enum class Severity { warning, error };

/// Returns the object that describes a fault. `scene` is the operand that was being worked on, or
/// empty if there is none. It stands in as the file of a fault that has no position.
Json fault_json(Severity severity, const Fault& fault, const std::string& scene);

// These return the text of a value with a final newline, indented or on one line. Bytes that are
// not UTF-8, which a file's name may have, become U+FFFD.
std::string json_document(const Json& value);
std::string json_line(const Json& value);

}  // namespace ramify
