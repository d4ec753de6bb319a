// What is wrong with the input. Faults are collected, not thrown, so one run can report them all.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "scene/json/document.hpp"

namespace ramify {

class ErrorList {
 public:
  /// Later ones are left out of the report.
  static constexpr std::size_t max_reported = 100;

  /// `path` may be empty.
  void add(const Location& location, std::string_view path, std::string_view message);
  /// A fault in a field's value.
  void add(const JsonField& field, std::string_view message);
  /// "expected `what`, found ...".
  void add_expected(const JsonField& field, std::string_view what);

  /// How many have been added, repeats included.
  [[nodiscard]] std::size_t count() const { return count_; }
  /// Whether some are already left out, so that looking further is of little use.
  [[nodiscard]] bool overflowed() const { return overflowed_; }

  /// One line a fault, in file order, as "file:line:column: path: message".
  [[nodiscard]] std::string report() const;
  /// Throws the report as an InputError, unless it is empty.
  void throw_if_any() const;

 private:
  /// Sorted by its members. A set drops the repeats from a genome file that is used twice.
  struct Fault {
    SourceKind kind;
    std::string source;
    int line;
    int column;
    std::string text;

    bool operator<(const Fault& other) const;
  };

  std::set<Fault> errors_;
  std::size_t count_ = 0;
  bool overflowed_ = false;
};

}  // namespace ramify
