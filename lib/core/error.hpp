// The two exceptions that report a failure to the user. They differ in whether a retry can help,
// which the programs pass on to a render farm through their exit status.
#pragma once

#include <stdexcept>

namespace ramify {

/// Bad usage or a bad scene, so a retry is useless. The message may list several errors, one per
/// line.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A failure of the machine, such as a full disk: a retry may help.
class MachineError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ramify
