// Reports the progress of `ramify render`, and its errors and warnings: for a person on standard
// error, or as lines on standard output for a render farm's manager.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "console.hpp"
#include "json_reports.hpp"
#include "outputs/render_plan.hpp"

namespace ramify {

/// The values of --progress. Deadline, Tractor and OpenJD (Open Job Description) each parse lines
/// in a format of their own; `json` prints one event per line.
enum class ProgressStyle { bar, none, deadline, tractor, openjd, json };

/// Parses the value of --progress. The default is `bar`, or `none` in a quiet run. Throws
/// InputError for an unknown name.
ProgressStyle progress_style(const std::optional<std::string>& name, bool quiet);

/// True for the styles that print lines on standard output.
inline bool prints_lines(ProgressStyle style) { return style > ProgressStyle::none; }

/// Reports the progress of one run. The styles that print lines do so only when the percentage, as
/// a whole number, rises.
class Progress {
 public:
  explicit Progress(ProgressStyle style) : style_(style) {}

  /// Names the scene, as the command line gives it, that the next reports are about. An empty name
  /// means the whole run.
  void set_scene(const std::string& scene) { scene_ = scene; }
  /// Prints a warning on standard error, and as an event in the JSON style.
  void warn(const Warning& warning);
  /// Prints an InputError's faults, or any other error, as events in the JSON style. It leaves
  /// standard error to the caller, and erases the bar from it.
  void report_failure(const std::exception& error);

  /// Reports 0%. `pictures` is the number of pictures that the run will render. Call it before any
  /// of the functions below.
  void start(int pictures);
  /// Reports the fraction, from 0 to 1, of the current picture that has been drawn. The picture
  /// does not count as complete until picture_done.
  void set_fraction_drawn(double fraction);
  /// Counts the current picture as complete.
  void picture_done();
  /// Reports that a file is complete. Call it before picture_done for the file's last picture, and
  /// before printing any message about the file.
  void file_done(const Output& output);

 private:
  void show(double pictures_done);
  /// Erases the bar, and prints the fault's event if the style is JSON.
  void print_fault_event(Severity severity, const Fault& fault);

  ProgressStyle style_;
  std::string scene_;
  int pictures_ = 0;
  /// The number of complete pictures.
  int done_ = 0;
  /// The last percentage that was reported, if any.
  std::optional<int> shown_percent_;
  /// Empty until `start`.
  std::optional<ProgressBar> bar_;
};

}  // namespace ramify
