// What the benchmark runs.
#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "core/installation.hpp"
#include "measure.hpp"
#include "support/true_coverage.hpp"

namespace ramify {

struct BenchOptions {
  /// The folder of this program, of ramify and of the peers.
  std::filesystem::path programs = running_program().parent_path();
  std::filesystem::path scenes = "scenes";
  std::filesystem::path output = "out/bench";
  int runs = 7;
};

/// A scene on one thread, beside the least that two of its stages could take.
struct Breakdown {
  std::string scene;
  /// It prints its statistics.
  Subject staged{};
  /// Of encoding its finished picture.
  double png_seconds = 0;
};

struct Trials {
  /// The poster is this many times as wide, and as high.
  static constexpr int poster_scale = 8;

  /// Runs them all.
  explicit Trials(const BenchOptions& options);

  Subject empty_program;
  Subject version;
  Subject vectors;
  Subject cairo;
  Subject shaded;
  Subject fine_shaded;
  Subject llvmpipe;
  Subject blossomtime;
  Subject one_thread;
  Subject two_threads;
  Subject scalar;
  Subject poster;
  std::array<Subject, 16> tiles;
  Subject forest;
  Subject great_forest;
  Subject early_frame;
  Subject late_frame;
  Subject preview;
  std::array<Breakdown, 4> breakdowns{
      {{"bench_vectors"}, {"bench_shaded"}, {"blossomtime"}, {"forest"}}};
  Accuracy our_accuracy{};
  Accuracy cairo_accuracy{};

 private:
  void set_commands(const BenchOptions& options);
  void run(int rounds);
  void judge_pictures(const BenchOptions& options);
};

}  // namespace ramify
