// What the program says on standard error. A failure to say it is never an error itself.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "program/program.hpp"

namespace ramify {

/// "912 bytes", "48.1 kB", "3.2 MB".
std::string size_text(std::size_t bytes);

/// A bar that redraws itself on one line and is wiped when it goes out of scope. It shows only on
/// a terminal, so logs stay clean.
class ProgressBar {
 public:
  /// With more than one picture to make, it counts them and tells the time left.
  ProgressBar(bool wanted, int pictures);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// `done` counts pictures, and the part of the next.
  void show(double done);
  /// Makes room for a message. The next `show` draws it again.
  void wipe();

 private:
  bool visible_;
  int pictures_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string shown_;
};

}  // namespace ramify
