// The two exceptions that report a failure to the user. They differ in whether a retry can help,
// which the programs pass on to a render farm through their exit status.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace ramify {

/// Where something is written.
struct TextPosition {
  TextPosition() = default;
  TextPosition(std::string in_source, int at_line = 0, int at_column = 0);

  /// A file's name, or a command-line flag with its value. It is empty if that is unknown.
  std::string source;
  /// Lines and columns count from 1. They are 0 if they are unknown or do not apply.
  int line = 0;
  int column = 0;

  bool operator<(const TextPosition& other) const;
};

/// One thing that is wrong with the user's input: an error, or the subject of a warning.
struct Fault {
  TextPosition position{};
  /// The dotted path of the scene's value that is at fault; empty if it is no one value.
  std::string path{};
  std::string message{};

  bool operator<(const Fault& other) const;
};

/// Bad usage or a bad scene, so a retry is useless.
class InputError : public std::runtime_error {
 public:
  /// Makes an error that is about no one value of a scene.
  explicit InputError(const std::string& message);
  /// `report` is the text for a person, with a line for each of the faults.
  InputError(const std::string& report, std::vector<Fault> faults);

  /// Returns an error about the value at a dotted path, for code that does not know where the
  /// scene writes that value. `located` in scene/warning.hpp adds the position.
  static InputError about(const std::string& path, const std::string& message);

  /// Returns the same errors as `what` does, as data.
  [[nodiscard]] const std::vector<Fault>& faults() const { return *faults_; }

 private:
  /// Shared, because copying an exception must not throw.
  std::shared_ptr<const std::vector<Fault>> faults_;
};

/// A failure of the machine, such as a full disk: a retry may help.
class MachineError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ramify
