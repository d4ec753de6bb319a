#include "json_reports.hpp"

namespace ramify {
namespace {

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }
Json count_or_null(int count) { return count == 0 ? Json() : Json(count); }

std::string dumped(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

Json fault_json(Severity severity, const Fault& fault, const std::string& scene) {
  const TextPosition& position = fault.position;
  const std::string scene_file = scene == "-" ? "<stdin>" : scene;
  return {{"severity", severity == Severity::error ? "error" : "warning"},
          {"file", text_or_null(position.source.empty() ? scene_file : position.source)},
          {"line", count_or_null(position.line)},
          {"column", count_or_null(position.column)},
          {"path", text_or_null(fault.path)},
          {"message", fault.message},
          {"scene", text_or_null(scene)}};
}

std::string json_document(const Json& value) { return dumped(value, 2); }
std::string json_line(const Json& value) { return dumped(value, -1); }

}  // namespace ramify
