// The time and memory of whole processes.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace ramify {

double median(std::vector<double> values);

struct Run {
  /// By the wall clock, from before the process starts until it has ended.
  double seconds = 0;
  /// On all its threads, in the program and in the kernel.
  double processor_seconds = 0;
  /// The peak of resident memory, in millions of bytes.
  double megabytes = 0;
  std::string standard_output;
};

/// A command line, and what each run of it cost.
struct TimedCommand {
  std::vector<std::string> command;
  std::vector<Run> runs{};

  [[nodiscard]] double seconds() const;
  [[nodiscard]] double processor_seconds() const;
  /// The median of the number that it prints.
  [[nodiscard]] double printed_seconds() const;
  [[nodiscard]] double peak_megabytes() const;

  template <class Figure>
  [[nodiscard]] double median_of(const Figure& figure) const {
    std::vector<double> values(runs.size());
    std::ranges::transform(runs, values.begin(), figure);
    return median(values);
  }
};

/// Runs the subjects in turn, round after round, so that a slow spell of the machine falls on all
/// alike. Throws if a command fails.
/// Linux starts a child's peak memory from its parent's, so call this while the caller is small.
void measure(const std::vector<TimedCommand*>& subjects, int rounds);

}  // namespace ramify
