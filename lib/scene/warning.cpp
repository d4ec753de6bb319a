#include "scene/warning.hpp"

#include <fmt/format.h>

#include "core/text/strings.hpp"
#include "scene/json/document.hpp"
#include "scene/json/message_text.hpp"
#include "scene/schema/paths.hpp"

namespace ramify {
namespace {

/// Returns the field at `path`. If the scene does not write it, the field has no value, and has the
/// location of the nearest enclosing one.
JsonField nearest_field(const Scene& scene, std::string_view path) {
  JsonField field = root_field(*scene.source.document);
  for (const std::string_view step : split(path, '.')) {
    const JsonValue* value = field.value;
    const std::optional<std::size_t> index = parse_index(step);
    if (value != nullptr && index && *index < value->items.size()) {
      field = item_field(field, *index);
    } else if (const JsonMember* member = value != nullptr ? find_member(*value, step) : nullptr) {
      field = member_field(field, *member);
    } else {
      field = {nullptr, field.key_location, member_path(field.path, step)};
    }
  }
  return field;
}

/// If `path` starts with an object's name, returns it with that object's index instead. A name may
/// contain dots, so the longest match wins.
std::string with_object_index(const Scene& scene, const std::string& path) {
  std::string result = path;
  std::size_t longest = 0;
  for (std::size_t index = 0; index < scene.objects.size(); ++index) {
    const std::string named = "objects." + scene.objects[index].name;
    if (named.size() <= longest || !path_is_within(path, named)) continue;
    longest = named.size();
    result = fmt::format("objects.{}{}", index, path.substr(longest));
  }
  return result;
}

}  // namespace

Warning warning_about(const Scene& scene, std::string_view path, std::string message) {
  const JsonField field = nearest_field(scene, path);
  return {position_of(field.key_location), field.path, std::move(message)};
}

InputError located(const InputError& error, const Scene& scene) {
  const auto lacks_position = [](const Fault& fault) {
    return fault.position.source.empty() && !fault.path.empty();
  };
  if (!scene.source.document || std::ranges::none_of(error.faults(), lacks_position)) return error;
  std::vector<Fault> faults = error.faults();
  for (Fault& fault : faults) {
    if (!lacks_position(fault)) continue;
    fault.position =
        position_of(nearest_field(scene, with_object_index(scene, fault.path)).key_location);
  }
  return error_of(std::move(faults));
}

}  // namespace ramify
