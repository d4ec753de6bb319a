#include "scene/json/error_list.hpp"

#include <fmt/format.h>

#include <tuple>

#include "scene/json/message_text.hpp"

namespace ramify {

bool ErrorList::Entry::operator<(const Entry& other) const {
  return std::tie(kind, source, line, column, fault) <
         std::tie(other.kind, other.source, other.line, other.column, other.fault);
}

void ErrorList::add(const Location& location, std::string_view path, std::string_view message) {
  ++count_;
  errors_.insert({location.source->kind,
                  location.source->name,
                  location.line,
                  location.column,
                  {position_of(location), std::string(path), std::string(message)}});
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

std::vector<Fault> ErrorList::faults() const {
  std::vector<Fault> all;
  all.reserve(errors_.size() + 1);
  for (const Entry& entry : errors_) all.push_back(entry.fault);
  if (overflowed_)
    all.push_back({.message = fmt::format("and more than these {} faults", max_reported)});
  return all;
}

std::string ErrorList::report() const { return error_of(faults()).what(); }

void ErrorList::throw_if_any() const {
  if (count_ > 0) throw error_of(faults());
}

}  // namespace ramify
