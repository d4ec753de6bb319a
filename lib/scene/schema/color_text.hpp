// Colours as scenes spell them: #rgb, #rrggbb, and the names of CSS Color Module Level 4.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/color.hpp"

namespace ramify {

/// Takes any letter case.
std::optional<Color> parse_color(std::string_view text);

/// The nearest "#rrggbb".
std::string hex_color(const Color& color);

/// In alphabetical order.
std::vector<std::string_view> color_names();

}  // namespace ramify
