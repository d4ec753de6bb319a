// The `bench` program. It measures ramify and its peers, prints the results as Markdown tables, and
// checks them against the performance targets. The exit status is 1 if a target is missed, and 2 if
// something could not be measured.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "benchmarks.hpp"
#include "core/simd/targets.hpp"
#include "core/system/parallel.hpp"
#include "models/common/budget.hpp"

namespace ramify {
namespace {

/// A measured figure, and whether it meets its performance target.
struct Target {
  std::string figure;
  double value = 0;
  std::string requirement;
  bool met = false;
};

/// Returns the Cairo peer's time, less the time that it reports having spent in ramify's code.
double cairo_seconds(const Benchmarks& benchmarks) {
  return benchmarks.cairo.median_of(
      [](const Run& run) { return run.seconds - std::stod(run.standard_output); });
}

/// Returns the time of the llvmpipe peer's draw calls, which that peer prints.
double draw_call_seconds(const Benchmarks& benchmarks) {
  return benchmarks.llvmpipe.printed_seconds();
}

void print_figures(const Benchmarks& benchmarks) {
  const auto row = [](std::string_view work, double seconds, const TimedCommand& process,
                      const Accuracy* accuracy = nullptr) {
    fmt::print("| {} | {:.3f} | {:.0f} | {} | {} |\n", work, seconds, process.peak_megabytes(),
               accuracy ? fmt::format("{:.4f}", accuracy->error) : "",
               accuracy ? fmt::format("{:.1f}%", 100 * accuracy->ink) : "");
  };
  const auto ours = [&row](std::string_view work, const TimedCommand& process) {
    row(work, process.seconds(), process);
  };
  fmt::print("| Work | Seconds | MB | Error | Ink |\n|---|--:|--:|--:|--:|\n");
  row("bench_vectors", benchmarks.vectors.seconds(), benchmarks.vectors, &benchmarks.our_accuracy);
  row("the same by Cairo", cairo_seconds(benchmarks), benchmarks.cairo, &benchmarks.cairo_accuracy);
  ours("bench_shaded", benchmarks.shaded);
  row("the same by llvmpipe: its draw call", draw_call_seconds(benchmarks), benchmarks.llvmpipe);
  ours("the same by llvmpipe: its whole process", benchmarks.llvmpipe);
  ours("bench_shaded, `min_length` 0.4", benchmarks.fine_shaded);
  ours("blossomtime", benchmarks.blossomtime);
  ours("blossomtime, 512x480 in `draft`", benchmarks.draft);
  ours("blossomtime, 16384x15360", benchmarks.poster);
  ours("cherry_twig", benchmarks.cherry_twig);
  ours("woodland_path", benchmarks.woodland_path);
  ours("forest", benchmarks.forest);
  ours("forest, 100,000 trees", benchmarks.large_forest);
  ours("forest, a million trees", benchmarks.vast_forest);
}

void print_stages(const Benchmarks& benchmarks) {
  fmt::print("| Milliseconds on one thread | Load | Grow | Shadows | Bands | Bare walk | PNG |\n");
  fmt::print("|---|--:|--:|--:|--:|--:|--:|\n");
  for (const StageBreakdown& breakdown : benchmarks.breakdowns) {
    const auto stage = [&breakdown](const char* name) {
      return 1000 * breakdown.render.median_of([name](const Run& run) {
        return nlohmann::json::parse(run.standard_output).at("seconds").at(name).get<double>();
      });
    };
    // If there are too many segments to walk, the count is an estimate, whose time would mislead.
    const bool is_walked =
        nlohmann::json::parse(breakdown.render.runs.front().standard_output).at("segments") <=
        wood_budget.limit();
    fmt::print("| {} | {:.0f} | {:.0f} | {:.0f} | {:.0f} | {} | {:.0f} |\n", breakdown.scene,
               stage("load"), stage("grow"), stage("shadows"), stage("bands"),
               is_walked ? fmt::format("{:.0f}", stage("count")) : "",
               1000 * breakdown.png_seconds);
  }
}

Target at_least(const std::string& figure, double value, double limit) {
  return {figure, value, fmt::format("at least {}", limit), value >= limit};
}

Target at_most(const std::string& figure, double value, double limit) {
  return {figure, value, fmt::format("at most {}", limit), value <= limit};
}

Target under(const std::string& figure, double value, double limit) {
  return {figure, value, fmt::format("under {}", limit), value < limit};
}

double time_ratio(const TimedCommand& a, const TimedCommand& b) {
  return a.seconds() / b.seconds();
}

double memory_ratio(const TimedCommand& a, const TimedCommand& b) {
  return a.peak_megabytes() / b.peak_megabytes();
}

std::vector<Target> targets(const Benchmarks& benchmarks) {
  const double draw_call = draw_call_seconds(benchmarks);
  double tiles = 0;
  for (const TimedCommand& tile : benchmarks.tiles) tiles += tile.processor_seconds();
  const TimedCommand& blossomtime = benchmarks.blossomtime;
  return {
      at_least("bench_vectors: speed over Cairo's",
               cairo_seconds(benchmarks) / benchmarks.vectors.seconds(), 10),
      at_most("bench_vectors: error", benchmarks.our_accuracy.error, 0.004),
      at_most("bench_vectors: ink, % off", 100 * std::abs(benchmarks.our_accuracy.ink - 1), 2),
      at_least("bench_shaded: speed over the draw call's", draw_call / benchmarks.shaded.seconds(),
               4),
      under("bench_shaded: MB", benchmarks.shaded.peak_megabytes(), 100),
      at_most("`min_length` 0.4: time over bench_shaded's",
              time_ratio(benchmarks.fine_shaded, benchmarks.shaded), 11),
      at_most("`min_length` 0.4: memory over bench_shaded's",
              memory_ratio(benchmarks.fine_shaded, benchmarks.shaded), 2),
      at_most("blossomtime: time over the draw call's", blossomtime.seconds() / draw_call, 1.25),
      under("blossomtime: MB", blossomtime.peak_megabytes(), 250),
      at_most("512x480 in `draft`: time over the draw call's",
              benchmarks.draft.seconds() / draw_call, 0.2),
      at_most("cherry_twig: time over the draw call's",
              benchmarks.cherry_twig.seconds() / draw_call, 3),
      at_most("16384x15360: time a pixel over blossomtime's",
              time_ratio(benchmarks.poster, blossomtime) / square(Benchmarks::poster_scale), 1),
      under("16384x15360: MB", benchmarks.poster.peak_megabytes(), 1000),
      at_most("16 tiles: processor time over blossomtime's",
              tiles / blossomtime.processor_seconds(), 1.5),
      at_least("blossomtime: two threads' speed over one's",
               time_ratio(benchmarks.one_thread, benchmarks.two_threads), 1.75),
      at_least("blossomtime: speed over the scalar target's",
               time_ratio(benchmarks.scalar, blossomtime), 2),
      at_most("forest: time over the draw call's", benchmarks.forest.seconds() / draw_call, 3),
      under("forest: MB", benchmarks.forest.peak_megabytes(), 600),
      at_most("woodland_path: time over the draw call's",
              benchmarks.woodland_path.seconds() / draw_call, 4),
      under("woodland_path: MB", benchmarks.woodland_path.peak_megabytes(), 600),
      at_most("100,000 trees: time over forest's",
              time_ratio(benchmarks.large_forest, benchmarks.forest), 3),
      at_most("100,000 trees: memory over forest's",
              memory_ratio(benchmarks.large_forest, benchmarks.forest), 2),
      at_most("a million trees: time over the draw call's",
              benchmarks.vast_forest.seconds() / draw_call, 6),
      under("a million trees: MB", benchmarks.vast_forest.peak_megabytes(), 1000),
      at_most("smoke: frame 10,000 over frame 100",
              time_ratio(benchmarks.late_frame, benchmarks.early_frame), 1.2),
      at_least("bench_preview: previews a second", 1 / benchmarks.preview.printed_seconds(), 30),
      at_least("blossomtime: lit pictures a second as the sun is dragged",
               1 / benchmarks.sun_drag.printed_seconds(), 5),
      under("`--version`: ms more than an empty program",
            1000 * (benchmarks.version.seconds() - benchmarks.empty_program.seconds()), 10),
  };
}

/// Returns true if every target is met.
bool print_targets(const std::vector<Target>& targets) {
  fmt::print("| Figure | Measured | Target | Result |\n|---|--:|---|---|\n");
  bool all_met = true;
  for (const Target& target : targets) {
    fmt::print("| {} | {:.3g} | {} | {} |\n", target.figure, target.value, target.requirement,
               target.met ? "pass" : "MISS");
    all_met = all_met && target.met;
  }
  return all_met;
}

int run_bench(int argc, char** argv) {
  BenchOptions options;
  CLI::App app("Times ramify beside Cairo and llvmpipe");
  app.add_option("--scenes", options.scenes, "The folder of scenes");
  app.add_option("--output", options.output, "The folder for the pictures");
  app.add_option("--runs", options.runs, "Timed runs of each program")->check(CLI::Range(1, 1000));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }

  // The programs that are timed obey this too.
  if (const char* target = std::getenv("RAMIFY_SIMD")) use_simd_target(target);
  fmt::print("Threads: {}. SIMD: {}. Timed runs of each program: {}.\n\n", thread_count(),
             current_simd_target(), options.runs);
  std::fflush(stdout);
  const Benchmarks benchmarks(options);
  print_figures(benchmarks);
  fmt::print("\n");
  print_stages(benchmarks);
  fmt::print("\n");
  return print_targets(targets(benchmarks)) ? 0 : 1;
}

}  // namespace
}  // namespace ramify

int main(int argc, char** argv) {
  try {
    return ramify::run_bench(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 2;
  }
}
