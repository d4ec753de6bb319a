// ramify new: writes a small scene for the user to edit.
#include <fmt/format.h>

#include <filesystem>

#include "commands/commands.hpp"
#include "core/error.hpp"
#include "image/files/output_file.hpp"
#include "scene/genomes/species.hpp"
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

void run_new(const std::string& species, const std::string& output) {
  const SpeciesFile* found = find_species(species, built_in_species());
  if (found == nullptr) throw InputError(unknown_species_message(species, built_in_species()));
  std::error_code ignored;  // If the check fails, write_file reports the cause.
  if (!is_standard_output(output) && std::filesystem::is_regular_file(output, ignored)) {
    throw InputError(output + ": this file exists; it will not be overwritten");
  }
  const Scene defaults;
  write_file(output, fmt::format(scene_template, fmt::arg("version", newest_version),
                                 fmt::arg("species", found->name), fmt::arg("seed", defaults.seed),
                                 fmt::arg("width", defaults.image.width),
                                 fmt::arg("height", defaults.image.height)));
}

}  // namespace ramify
