// What the subcommands show a person on standard error: file sizes and the progress bar. It also
// includes program.hpp, for print_message. A failure to write there is ignored.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "program/program.hpp"

namespace ramify {

/// Returns a size in decimal units, such as "912 bytes", "48.1 kB" or "3.2 MB".
std::string size_text(std::size_t bytes);

/// A progress bar that redraws itself on one line, and is erased when it is destroyed. It shows
/// only on a terminal, so logs stay clean.
class ProgressBar {
 public:
  /// The bar stays hidden unless `wanted`. If the run makes more than one picture, the bar also
  /// shows how many are done and the time left.
  ProgressBar(bool wanted, int pictures);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Redraws the bar. `done` is the number of finished pictures plus the fraction of the next one.
  void show(double done);
  /// Erases the bar, so that a message can be printed. The next `show` draws it again.
  void wipe();

 private:
  bool visible_;
  int pictures_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  /// The text that is on the terminal.
  std::string shown_;
};

}  // namespace ramify
