#include "scene/json/error_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <tuple>

#include "core/error.hpp"

namespace ramify {

bool ErrorList::Entry::operator<(const Entry& other) const {
  return std::tie(kind, source, line, column, text) <
         std::tie(other.kind, other.source, other.line, other.column, other.text);
}

void ErrorList::add(const Location& location, std::string_view path, std::string_view message) {
  ++count_;
  const Source& source = *location.source;
  const std::string text =
      fmt::format("{}: {}{}{}", location_text(location), path, path.empty() ? "" : ": ", message);
  errors_.insert({source.kind, source.name, location.line, location.column, text});
  if (errors_.size() > max_reported) {
    errors_.erase(std::prev(errors_.end()));
    overflowed_ = true;
  }
}

void ErrorList::add(const JsonField& field, std::string_view message) {
  add(field.value->location, field.path, message);
}

void ErrorList::add_expected(const JsonField& field, std::string_view what) {
  add(field, fmt::format("expected {}, found {}", what, describe_value(*field.value)));
}

std::string ErrorList::report() const {
  std::vector<std::string> lines;
  lines.reserve(errors_.size() + 1);
  for (const Entry& entry : errors_) lines.push_back(entry.text);
  if (overflowed_) lines.push_back(fmt::format("and more than these {} faults", max_reported));
  return fmt::format("{}", fmt::join(lines, "\n"));
}

void ErrorList::throw_if_any() const {
  if (count_ > 0) throw InputError(report());
}

}  // namespace ramify
