#include "scene/faults.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <tuple>

#include "core/error.hpp"

namespace ramify {

bool Faults::Fault::operator<(const Fault& other) const {
  return std::tie(kind, source, line, column, text) <
         std::tie(other.kind, other.source, other.line, other.column, other.text);
}

void Faults::add(const Location& location, std::string_view path, std::string_view message) {
  ++count_;
  const Source& source = *location.source;
  const std::string text =
      fmt::format("{}: {}{}{}", location_text(location), path, path.empty() ? "" : ": ", message);
  faults_.insert({source.kind, source.name, location.line, location.column, text});
  if (faults_.size() > most_reported) {
    faults_.erase(std::prev(faults_.end()));
    overflowed_ = true;
  }
}

void Faults::add(const Field& field, std::string_view message) {
  add(field.value->location, field.path, message);
}

void Faults::add_expected(const Field& field, std::string_view what) {
  add(field, fmt::format("expected {}, found {}", what, mention(*field.value)));
}

std::string Faults::report() const {
  std::vector<std::string> lines;
  lines.reserve(faults_.size() + 1);
  for (const Fault& fault : faults_) lines.push_back(fault.text);
  if (overflowed_) lines.push_back(fmt::format("and more than these {} faults", most_reported));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

void Faults::throw_if_any() const {
  if (count_ > 0) throw InputError(report());
}

}  // namespace ramify
