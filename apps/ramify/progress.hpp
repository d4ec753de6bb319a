// Telling a person, or a farm's manager, how far a run has come.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "console.hpp"
#include "outputs/render_plan.hpp"

namespace ramify {

enum class ProgressStyle { bar, none, deadline, tractor, openjd, json };

/// Of --progress. Without it, a bar, unless the run is quiet.
ProgressStyle progress_style(const std::optional<std::string>& name, bool quiet);

/// All but the bar are lines on standard output.
inline bool prints_lines(ProgressStyle style) { return style > ProgressStyle::none; }

class Progress {
 public:
  Progress(ProgressStyle style, int pictures);

  /// The share of the current picture that is drawn. It is short of 100% until its file is written.
  void drawn(double share);
  void picture_done();
  /// Wipes the bar, for a message. It is drawn again as the work goes on.
  void make_room() { bar_.wipe(); }
  /// Before picture_done, and before any message about it.
  void written(const Output& output);

 private:
  void show(double pictures_done);

  ProgressStyle style_;
  int pictures_;
  int done_ = 0;
  int shown_percent_ = -1;
  ProgressBar bar_;
};

}  // namespace ramify
