// A parser for Fractint's .l files, used by `ramify import`. A file holds any number of named
// L-systems, called entries, each written as `Name { Angle 6 Axiom F F=F+F }` over several lines.
// The parser accepts what Fractint does, and also some mistakes that are common in such files.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// One L-system of a file. Its strings are UTF-8 with no ASCII control characters, whatever the
/// file's encoding was.
struct FractintEntry {
  /// An error in the entry, with the line of the file that it is on, counted from 1.
  struct Error {
    int line = 0;
    std::string message;
  };

  /// The word before the entry's opening brace.
  std::string name{};
  /// The line of the file on which the entry starts, counted from 1.
  int line = 0;
  /// The text of each comment in the entry, without its semicolon.
  std::vector<std::string> comments{};
  /// The entry's Angle: the number of equally spaced headings, so that + and - rotate by 360
  /// degrees divided by it. It is 1 if the entry gives no valid Angle, which is an error only if
  /// the entry has commands that turn.
  int direction_count = 0;
  /// The initial commands, before any rule is applied.
  std::string axiom{};
  /// The rules in the file's order, each written as x=commands.
  std::vector<std::string> rules{};
  /// The first error that prevents the entry from being drawn, if there is one.
  std::optional<Error> first_error{};
};

/// Returns the entries in the text of a file. It never throws for bad input: an invalid entry is
/// returned with its error, and braces that hold only prose are skipped.
std::vector<FractintEntry> read_fractint_file(std::string_view text);

/// Returns "cpfg" or "L-Py" if the text is plainly an L-system for that program and not for
/// Fractint, and otherwise nothing.
std::optional<std::string_view> detect_other_program(std::string_view text);

/// Returns `bytes` normalised as the strings of an entry are. Bytes that are not valid UTF-8 are
/// read as Latin-1, and each run of spaces and control characters becomes one space.
std::string normalized_fractint_text(std::string_view bytes);

}  // namespace ramify
