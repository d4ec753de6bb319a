// The default 256-colour palette of a VGA card. Fractint's colour commands index it, so the
// Fractint model uses it when a scene gives no palette of its own.
#pragma once

#include "core/color.hpp"

namespace ramify {

/// Returns the palette entry `index`, from 0 to 255, in linear RGB.
Color vga_color(int index);

}  // namespace ramify
