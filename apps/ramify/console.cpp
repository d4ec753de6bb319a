#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace ramify {
namespace {

constexpr int bar_cells = 30;

std::string duration_text(double seconds) {
  const auto whole = static_cast<long>(std::ceil(seconds));
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string progress_text(double done, int pictures, double seconds) {
  const int percent = static_cast<int>(100 * std::clamp(done / pictures, 0.0, 1.0));
  std::string bar = fmt::format("[{:<{}}] {:3}%", std::string(percent * bar_cells / 100, '#'),
                                bar_cells, percent);
  if (pictures == 1) return bar;
  const std::string left =
      done < 1 ? "" : ", " + duration_text(seconds / done * (pictures - done)) + " left";
  return fmt::format("{}  {}/{} frames{}", bar, static_cast<int>(done), pictures, left);
}

}  // namespace

std::string size_text(std::size_t bytes) {
  const auto size = static_cast<double>(bytes);
  if (size < 1e3) return fmt::format("{} bytes", bytes);
  return size < 1e6 ? fmt::format("{:.1f} kB", size / 1e3) : fmt::format("{:.1f} MB", size / 1e6);
}

ProgressBar::ProgressBar(bool wanted, int pictures)
    : visible_(wanted && isatty(STDERR_FILENO) == 1), pictures_(std::max(pictures, 1)) {
  show(0);
}

ProgressBar::~ProgressBar() { wipe(); }

void ProgressBar::show(double done) {
  if (!visible_) return;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  const std::string text = progress_text(done, pictures_, spent.count());
  if (text == shown_) return;
  std::fputs(fmt::format("\r{:<{}}", text, shown_.size()).c_str(), stderr);
  shown_ = text;
}

void ProgressBar::wipe() {
  if (!shown_.empty()) std::fprintf(stderr, "\r%*s\r", static_cast<int>(shown_.size()), "");
  shown_.clear();
}

}  // namespace ramify
