#include "scene/load.hpp"

#include "scene/json/parser.hpp"
#include "scene/json/python_literal.hpp"
#include "scene/json/text_file.hpp"

namespace ramify {
namespace {

std::shared_ptr<const Shot> shot_of(std::string_view text, const std::string& source_name,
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

/// Returns the errors of the scene's still frame, if it has any.
std::vector<Fault> errors_with(std::string_view text, const std::string& source_name,
                               const std::vector<Override>& overrides) {
  try {
    std::ignore = shot_of(text, source_name, overrides)->scene_at();
    return {};
  } catch (const InputError& error) {
    return error.faults();
  }
}

}  // namespace

std::vector<Override> with_python_translated(std::string_view text, const std::string& source_name,
                                             std::vector<Override> overrides) {
  const auto may_be_python = [](const Override& edit) {
    return json_of_python_literal(edit.value).has_value();
  };
  // One error can hide another, so this repeats until a round translates nothing.
  for (bool has_changed = true; has_changed && std::ranges::any_of(overrides, may_be_python);) {
    has_changed = false;
    for (const Fault& fault : errors_with(text, source_name, overrides)) {
      for (Override& edit : overrides) {
        if (edit.source_name() != fault.position.source || !may_be_python(edit)) continue;
        edit = {edit.path, *json_of_python_literal(edit.value), edit.flag()};
        has_changed = true;
      }
    }
  }
  return overrides;
}

std::shared_ptr<const Shot> load_shot(const std::filesystem::path& path,
                                      const std::vector<Override>& overrides) {
  if (path == "-") return parse_shot(read_standard_input(), "<stdin>", overrides);
  return parse_shot(read_text_file(path), path.string(), overrides);
}

std::shared_ptr<const Shot> parse_shot(std::string_view text, const std::string& source_name,
                                       const std::vector<Override>& overrides) {
  return shot_of(text, source_name, with_python_translated(text, source_name, overrides));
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
