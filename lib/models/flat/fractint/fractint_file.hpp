// Reading a Fractint .l file into its entries. It accepts what Fractint does, and a little more.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// All its text is UTF-8 without ASCII's control characters, whatever the file's was.
struct FractintEntry {
  struct Fault {
    int line = 0;
    std::string message;
  };

  std::string name{};
  /// Where it starts, counted from 1.
  int line = 0;
  std::vector<std::string> comments{};
  /// It is 1 in an entry that needs none and gives none.
  int angle = 0;
  std::string axiom{};
  /// Each is x=commands.
  std::vector<std::string> rules{};
  /// The first reason why it cannot be drawn.
  std::optional<Fault> fault{};
};

/// Never fails: a bad entry has its fault, and blocks of prose are left out.
std::vector<FractintEntry> read_fractint_file(std::string_view text);

/// The program that a file of L-systems is for, if it is plainly not Fractint: "cpfg" or "L-Py".
std::optional<std::string_view> other_program_of(std::string_view text);

/// As an entry would hold it. Bytes that are not UTF-8 are read as Latin-1, and blanks as one
/// space.
std::string fractint_text(std::string_view bytes);

}  // namespace ramify
