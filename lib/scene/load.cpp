#include "scene/load.hpp"

#include "scene/json/parser.hpp"
#include "scene/json/text_file.hpp"

namespace ramify {

std::shared_ptr<const Shot> load_shot(const std::filesystem::path& path,
                                      const std::vector<Override>& overrides) {
  if (path == "-") return parse_shot(read_standard_input(), "<stdin>", overrides);
  return parse_shot(read_text_file(path), path.string(), overrides);
}

std::shared_ptr<const Shot> parse_shot(std::string_view text, const std::string& source_name,
                                       const std::vector<Override>& overrides) {
  ErrorList errors;
  std::optional<JsonValue> document =
      parse_json(text, file_source(SourceKind::scene, source_name), errors);
  if (!document) errors.throw_if_any();
  auto shot =
      std::make_shared<const Shot>(std::move(document).value(), overrides, std::move(errors));
  shot->check_keyframes();
  return shot;
}

Scene load_scene(const std::filesystem::path& path, const std::vector<Override>& overrides) {
  return load_shot(path, overrides)->scene_at();
}

Scene parse_scene(std::string_view text, const std::string& source_name,
                  const std::vector<Override>& overrides) {
  return parse_shot(text, source_name, overrides)->scene_at();
}

const ParameterSpec& scene_spec() {
  static const ParameterSpec spec = describe([](Parameters& parameters) {
    Scene().declare(parameters);
    Animation animation;
    parameters.section(
        {"animation", "The frame range, the timing and the keyframed values of an animated scene."},
        animation);
  });
  return spec;
}

}  // namespace ramify
