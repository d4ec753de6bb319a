// Converts between colours and the ways a scene writes them as text: #rgb, #rrggbb, and the names
// of CSS Color Module Level 4. The text is in sRGB, and a Color is in linear light.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/color.hpp"

namespace ramify {

/// Returns the colour that `text` gives, in any letter case; nothing if it is not a colour.
std::optional<Color> parse_color(std::string_view text);

/// Returns the nearest "#rrggbb", clamping each channel to the displayable range.
std::string hex_color(const Color& color);

/// Returns the CSS colour names, in alphabetical order.
std::vector<std::string_view> color_names();

}  // namespace ramify
