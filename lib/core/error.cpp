#include "core/error.hpp"

#include <tuple>
#include <utility>

namespace ramify {

TextPosition::TextPosition(std::string in_source, int at_line, int at_column)
    : source(std::move(in_source)), line(at_line), column(at_column) {}

bool TextPosition::operator<(const TextPosition& other) const {
  return std::tie(source, line, column) < std::tie(other.source, other.line, other.column);
}

bool Fault::operator<(const Fault& other) const {
  return std::tie(position, path, message) < std::tie(other.position, other.path, other.message);
}

InputError::InputError(const std::string& message)
    : InputError(message, {Fault{.message = message}}) {}

InputError::InputError(const std::string& report, std::vector<Fault> faults)
    : std::runtime_error(report),
      faults_(std::make_shared<const std::vector<Fault>>(std::move(faults))) {}

InputError InputError::about(const std::string& path, const std::string& message) {
  return {path + ": " + message, {Fault{.path = path, .message = message}}};
}

}  // namespace ramify
