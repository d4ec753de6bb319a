// What the benchmark runs.
#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "core/system/installation.hpp"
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
  TimedCommand staged{};
  /// Of encoding its finished picture.
  double png_seconds = 0;
};

struct Benchmarks {
  /// The poster is this many times as wide, and as high.
  static constexpr int poster_scale = 8;

  /// Runs them all.
  explicit Benchmarks(const BenchOptions& options);

  TimedCommand empty_program;
  TimedCommand version;
  TimedCommand vectors;
  TimedCommand cairo;
  TimedCommand shaded;
  TimedCommand fine_shaded;
  TimedCommand llvmpipe;
  TimedCommand blossomtime;
  TimedCommand one_thread;
  TimedCommand two_threads;
  TimedCommand scalar;
  TimedCommand poster;
  std::array<TimedCommand, 16> tiles;
  TimedCommand forest;
  TimedCommand great_forest;
  TimedCommand early_frame;
  TimedCommand late_frame;
  TimedCommand preview;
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
