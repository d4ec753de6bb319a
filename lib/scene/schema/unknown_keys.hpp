// The error for a JSON key that no parameter declares, with a suggestion of the key that was meant.
#pragma once

#include <span>
#include <string_view>

#include "scene/json/error_list.hpp"

namespace ramify {

/// Adds an error for each key of a JSON object that is not one of `known`.
void report_unknown_keys(const JsonField& object, std::span<const std::string_view> known,
                         ErrorList& errors);

}  // namespace ramify
