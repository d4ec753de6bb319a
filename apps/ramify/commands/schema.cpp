// ramify schema: prints every key that a scene may have, as a JSON Schema or as Markdown.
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
