#include "scene/warning.hpp"

#include <fmt/format.h>

#include "core/text/strings.hpp"
#include "scene/json/document.hpp"

namespace ramify {

std::string Warning::text() const {
  return fmt::format("{}: warning: {}{}{}", location, path, path.empty() ? "" : ": ", message);
}

Warning warning_about(const Scene& scene, std::string_view path, std::string message) {
  JsonField field = root_field(*scene.source.document);
  for (const std::string_view step : split(path, '.')) {
    const JsonValue* value = field.value;
    if (value != nullptr && value->type == JsonType::array) {
      field = item_field(field, std::stoul(std::string(step)));
    } else if (const JsonMember* member = value != nullptr ? find_member(*value, step) : nullptr) {
      field = member_field(field, *member);
    } else {
      field = {nullptr, field.key_location, member_path(field.path, step)};
    }
  }
  return {location_text(field.key_location), field.path, std::move(message)};
}

}  // namespace ramify
