// The set of commands that the `bench` program times: ramify on several scenes, and two other
// renderers (the "peers") on the same geometry. main.cpp prints the results and checks them against
// the performance targets.
#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "core/system/installation.hpp"
#include "measure.hpp"
#include "support/true_coverage.hpp"

namespace ramify {

struct BenchOptions {
  /// The folder that holds this program, ramify and the peers.
  std::filesystem::path programs = running_program().parent_path();
  /// The folder of the scene files.
  std::filesystem::path scenes = "scenes";
  /// The folder for the rendered images.
  std::filesystem::path output = "out/bench";
  /// The number of timed runs of each quick command. A slow command (scalar, tiles, breakdowns)
  /// gets a third as many, and the poster gets one.
  int runs = 7;
};

/// The time of each stage of rendering one scene on one thread.
struct StageBreakdown {
  /// The scene file's name, without ".json".
  std::string scene;
  /// The render, which prints its --stats, with the stages' times, on standard output.
  TimedCommand render{};
  /// The time to encode the finished image as a PNG on one thread, measured separately.
  double png_seconds = 0;
};

/// Every benchmark, with its measurements.
struct Benchmarks {
  /// The poster is this many times as wide and as high as the ordinary picture.
  static constexpr int poster_scale = 8;

  /// Runs all the benchmarks. Throws if a command fails.
  explicit Benchmarks(const BenchOptions& options);

  // Start-up time: a program that does nothing, and `ramify --version`.
  TimedCommand empty_program;
  TimedCommand version;
  // The scene bench_vectors, a tree of thin unlit lines, drawn by ramify and by the 2D library
  // Cairo.
  TimedCommand vectors;
  TimedCommand cairo;
  // The scene bench_shaded, a lit tree: by ramify, by ramify with finer twigs, and by llvmpipe
  // (Mesa's software OpenGL).
  TimedCommand shaded;
  TimedCommand fine_shaded;
  TimedCommand llvmpipe;
  // The scene blossomtime: by default, on one and two threads, without SIMD, as a small draft, at
  // poster size, and in separate tiles.
  TimedCommand blossomtime;
  TimedCommand one_thread;
  TimedCommand two_threads;
  TimedCommand scalar;
  TimedCommand draft;
  TimedCommand poster;
  static constexpr std::size_t tile_count = 16;
  std::array<TimedCommand, tile_count> tiles;
  TimedCommand cherry_twig;
  TimedCommand woodland_path;
  // The scene forest, as it is, with 100,000 trees and with a million.
  TimedCommand forest;
  TimedCommand large_forest;
  TimedCommand vast_forest;
  // Frames 100 and 10,000 of the particle scene smoke, which should cost the same.
  TimedCommand early_frame;
  TimedCommand late_frame;
  /// Clients of the editor, which print the mean seconds per picture as a gene or the sun is
  /// dragged.
  TimedCommand preview;
  TimedCommand sun_drag;
  std::array<StageBreakdown, 4> breakdowns{
      {{"bench_vectors"}, {"bench_shaded"}, {"blossomtime"}, {"forest"}}};
  // How close each renderer's picture of bench_vectors is to the exact fraction of each pixel that
  // the lines cover.
  Accuracy our_accuracy{};
  Accuracy cairo_accuracy{};

 private:
  void set_commands(const BenchOptions& options);
  void run(int rounds);
  /// Reads the rendered images, to measure their accuracy and the time to encode them.
  void analyze_images(const BenchOptions& options);
};

}  // namespace ramify
