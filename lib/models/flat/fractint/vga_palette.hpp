// The 256 colours that a VGA card starts with, which are Fractint's by default.
#pragma once

#include "core/color.hpp"

namespace ramify {

/// `index` is from 0 to 255.
Color vga_color(int index);

}  // namespace ramify
