// What the page draws over the picture for the selected thing, and what a click on the picture
// finds. Places are shares of the picture's width and height; see design/layout.hpp.
#pragma once

#include "design/scene_document.hpp"
#include "design/viewer.hpp"
#include "json.hpp"

namespace ramify {

/// Returns `Marks`, as page/api.js defines them, for the thing at this path.
Json marks_of(const Scene& scene, const Layout& layout, const std::string& thing);

/// Returns a `Pick`, as page/api.js defines it. `pixel` is what shows at `place`.
Json pick_of(const Layout& layout, Vec2 place, const ObjectMap::Pixel& pixel);

}  // namespace ramify
