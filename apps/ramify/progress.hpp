// Reports the progress of `ramify render`: as a bar for a person, or as lines on standard output
// for a render farm's manager.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "console.hpp"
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
  /// `pictures` is the number of pictures that the run will render.
  Progress(ProgressStyle style, int pictures);

  /// Reports the fraction, from 0 to 1, of the current picture that has been drawn. The picture
  /// does not count as complete until picture_done.
  void set_fraction_drawn(double fraction);
  /// Counts the current picture as complete.
  void picture_done();
  /// Erases the bar, so that a message can be printed. The next report draws it again.
  void wipe_bar() { bar_.wipe(); }
  /// Reports that a file is complete. Call it before picture_done for the file's last picture, and
  /// before printing any message about the file.
  void file_done(const Output& output);

 private:
  void show(double pictures_done);

  ProgressStyle style_;
  int pictures_;
  /// The number of complete pictures.
  int done_ = 0;
  /// The last percentage that was reported, if any.
  std::optional<int> shown_percent_;
  ProgressBar bar_;
};

}  // namespace ramify
