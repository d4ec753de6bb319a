// Measures the time and memory of whole processes, for the `bench` program.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace ramify {

/// `values` must not be empty.
double median(std::vector<double> values);

/// The measurements of one run of a command.
struct Run {
  /// Wall-clock time, from before the process starts until it has ended.
  double seconds = 0;
  /// User and system CPU time, summed over all threads.
  double processor_seconds = 0;
  /// The peak of resident memory, in millions of bytes.
  double megabytes = 0;
  std::string standard_output;
};

/// A command line, and the measurements of each run of it.
struct TimedCommand {
  /// The program's path, followed by its arguments.
  std::vector<std::string> command;
  std::vector<Run> runs{};

  // These two return medians over the runs.
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double processor_seconds() const;
  /// For a command that prints a time on standard output, returns the median of those times.
  [[nodiscard]] double printed_seconds() const;
  /// Returns the maximum over the runs.
  [[nodiscard]] double peak_megabytes() const;

  /// Returns the median over the runs of `metric`, which takes a Run and returns a number.
  template <class Metric>
  [[nodiscard]] double median_of(const Metric& metric) const {
    std::vector<double> values(runs.size());
    std::ranges::transform(runs, values.begin(), metric);
    return median(values);
  }
};

/// Runs each command once per round, and appends to its `runs`. The commands alternate so that a
/// slow spell of the machine affects all of them equally. Throws if a command fails.
/// On Linux a child process's peak memory starts from its parent's, so call this while the caller
/// is small.
void measure(const std::vector<TimedCommand*>& commands, int rounds);

}  // namespace ramify
