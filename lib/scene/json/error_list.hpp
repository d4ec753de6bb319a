// The errors found in a scene's input. The parser (parser.hpp) and the reader
// (scene/schema/reader.hpp) collect errors here instead of throwing, so that one run can report
// them all.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "scene/json/document.hpp"

namespace ramify {

/// Keeps errors sorted by file and position, without duplicates.
class ErrorList {
 public:
  /// The report has at most this many errors. Those that come later in file order are dropped.
  static constexpr std::size_t max_reported = 100;

  /// Adds an error at `location`. `path` is the dotted path of the value concerned, or empty.
  void add(const Location& location, std::string_view path, std::string_view message);
  /// Adds an error that points at a JSON value, which `field` gives with its location and path.
  void add(const JsonField& field, std::string_view message);
  /// Adds the error "expected WHAT, found VALUE" for a field's value.
  void add_expected(const JsonField& field, std::string_view what);

  /// Returns how many errors have been added, including duplicates and dropped errors.
  [[nodiscard]] std::size_t count() const { return count_; }
  /// True if errors beyond max_reported have been dropped, in which case looking for more is of
  /// little use.
  [[nodiscard]] bool overflowed() const { return overflowed_; }

  /// Returns the errors in file order. If some were dropped, a last one says so.
  [[nodiscard]] std::vector<Fault> faults() const;
  /// Returns one line per error, in file order, as "file:line:column: path: message".
  [[nodiscard]] std::string report() const;
  /// Throws the report as an InputError, unless there are no errors.
  void throw_if_any() const;

 private:
  /// One line of the report. Entries are ordered by `kind`, then `source`, and so on.
  struct Entry {
    SourceKind kind;
    std::string source;
    int line;
    int column;
    Fault fault;

    bool operator<(const Entry& other) const;
  };

  /// A set, so that an error in a file that a scene refers to twice is reported once.
  std::set<Entry> errors_;
  std::size_t count_ = 0;
  bool overflowed_ = false;
};

}  // namespace ramify
