#include "scene/starter_scene.hpp"

#include <fmt/format.h>

#include "scene/scene.hpp"

namespace ramify {
namespace {

/// The seed and the size only repeat the defaults, but they are what people change first. The
/// genome is spread over lines so that adding a gene is adding a line.
constexpr std::string_view scene_template = R"({{
  "version": {version},
  "seed": {seed},
  "image": {{ "width": {width}, "height": {height} }},
  "objects": [
    {{
      "type": "tree",
      "name": "{species}",
      "genome": {{
        "extends": "{species}"
      }}
    }}
  ]
}}
)";

}  // namespace

std::string starter_scene(std::string_view species) {
  const Scene defaults;
  return fmt::format(scene_template, fmt::arg("version", newest_version),
                     fmt::arg("species", species), fmt::arg("seed", defaults.seed),
                     fmt::arg("width", defaults.image.width),
                     fmt::arg("height", defaults.image.height));
}

}  // namespace ramify
