#include "progress.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdio>

#include "core/text/strings.hpp"
#include "flag_values.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

/// A failed write is ignored: the render should go on even if the farm's manager stops listening.
void print_at_once(const std::string& text) {
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

void print_line(const std::string& line) { print_at_once(line + "\n"); }
void print_event(const Json& event) { print_at_once(json_line(event)); }

}  // namespace

ProgressStyle progress_style(const std::optional<std::string>& name, bool quiet) {
  constexpr std::array<std::string_view, 6> names{"bar",     "none",   "deadline",
                                                  "tractor", "openjd", "json"};
  if (!name) return quiet ? ProgressStyle::none : ProgressStyle::bar;
  const std::optional<int> found = find_word(*name, names);
  if (!found) refuse_flag("--progress", *name, "unknown style" + suggestion(*name, names));
  return static_cast<ProgressStyle>(*found);
}

void Progress::warn(const Warning& warning) {
  print_fault_event(Severity::warning, warning);
  print_warning(warning);
}

void Progress::report_failure(const std::exception& error) {
  const auto* input_error = dynamic_cast<const InputError*>(&error);
  if (input_error == nullptr) return print_fault_event(Severity::error, {.message = error.what()});
  for (const Fault& fault : input_error->faults()) print_fault_event(Severity::error, fault);
}

void Progress::print_fault_event(Severity severity, const Fault& fault) {
  if (bar_) bar_->wipe();
  if (style_ != ProgressStyle::json) return;
  const Json details = fault_json(severity, fault, scene_);
  Json event{{"event", details["severity"]}};
  event.update(details);
  print_event(event);
}

void Progress::start(int pictures) {
  pictures_ = pictures;
  bar_.emplace(style_ == ProgressStyle::bar, pictures);
  show(0);
}

void Progress::set_fraction_drawn(double fraction) {
  // Drawing counts for slightly less than the whole, so that 100% means that the file is written.
  constexpr double drawing_weight = 0.99;
  show(done_ + fraction * drawing_weight);
}

void Progress::picture_done() { show(++done_); }

void Progress::file_done(const Output& output) {
  bar_->wipe();
  if (style_ != ProgressStyle::json) return;
  const Picture& picture = output.pictures.back();
  print_event({{"event", "written"},
               {"file", output.file.string()},
               {"frame", picture.frame},
               {"seed", picture.seed}});
}

void Progress::show(double pictures_done) {
  bar_->show(pictures_done);
  const int percent = pictures_ == 0 ? 100 : static_cast<int>(100 * pictures_done / pictures_);
  if (shown_percent_ && percent <= *shown_percent_) return;
  shown_percent_ = percent;
  switch (style_) {
    case ProgressStyle::deadline:
      return print_line(fmt::format("Progress: {}%", percent));
    case ProgressStyle::tractor:
      return print_line(fmt::format("TR_PROGRESS {}%", percent));
    case ProgressStyle::openjd:
      return print_line(fmt::format("openjd_progress: {}", percent));
    case ProgressStyle::json:
      return print_event(
          {{"event", "progress"}, {"percent", percent}, {"done", done_}, {"total", pictures_}});
    default:
      return;
  }
}

}  // namespace ramify
