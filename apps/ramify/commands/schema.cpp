// ramify schema: what a scene may say, for programs or for people.
#include "scene/schema/json_schema.hpp"

#include "commands/commands.hpp"
#include "image/files/output_file.hpp"
#include "scene/load.hpp"
#include "scene/schema/markdown_reference.hpp"

namespace ramify {

void run_schema(bool markdown) {
  const ParameterSpec& spec = scene_spec();
  write_file("-", markdown ? markdown_reference(spec) : json_schema(spec, built_in_species()));
}

}  // namespace ramify
