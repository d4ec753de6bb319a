// Measures ramify and its peers, prints the figures as Markdown tables, and holds them against the
// targets. The exit status is 1 if one is missed, and 2 if something could not be measured.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <filesystem>
#include <string>
#include <vector>

#include "core/parallel.hpp"
#include "core/simd.hpp"
#include "image/read.hpp"
#include "measure.hpp"
#include "scene/load.hpp"
#include "support/true_coverage.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// Starting a program takes a millisecond or so, which needs many runs to see.
constexpr int start_up_rounds = 101;

struct Options {
  /// The folder of this program, of ramify and of the peers.
  fs::path programs = fs::read_symlink("/proc/self/exe").parent_path();
  fs::path scenes = "scenes";
  fs::path output = "out/bench";
  int runs = 7;

  [[nodiscard]] fs::path scene(const std::string& name) const { return scenes / (name + ".json"); }
  [[nodiscard]] fs::path picture(const std::string& name, const std::string& renderer) const {
    return output / fmt::format("{}_{}.png", name, renderer);
  }
};

struct Results {
  Subject empty_program;
  Subject version;
  Subject vectors;
  Subject cairo;
  Subject shaded;
  Subject llvmpipe;
  Subject blossomtime;
  Subject forest;
  Subject early_frame;
  Subject late_frame;
  Subject preview;
  Accuracy our_accuracy{};
  Accuracy cairo_accuracy{};
};

struct Target {
  std::string figure;
  double value = 0;
  std::string demand;
  bool met = false;
};

Results measure_all(const Options& options) {
  const fs::path ramify = options.programs / "ramify";
  const auto ours = [&](const std::string& name) {
    return Subject{
        {ramify, "render", options.scene(name), "-o", options.picture(name, "ramify"), "--quiet"}};
  };
  const auto peer = [&](const std::string& renderer, const std::string& name) {
    return Subject{{options.programs / ("bench_" + renderer), options.scene(name),
                    options.picture(name, renderer)}};
  };
  // A small picture, so that the particles are most of the work.
  const auto smoke_at = [&](const char* frame) {
    Subject subject = ours("smoke");
    subject.command.insert(subject.command.end(),
                           {"--frames", frame, "--size", "256x240", "--set", "animation.loop=0"});
    return subject;
  };
  Results results{
      .empty_program = {{(options.programs / "bench_empty").string()}},
      .version = {{ramify.string(), "--version"}},
      .vectors = ours("bench_vectors"),
      .cairo = peer("cairo", "bench_vectors"),
      .shaded = ours("bench_shaded"),
      .llvmpipe = peer("llvmpipe", "bench_shaded"),
      .blossomtime = ours("blossomtime"),
      .forest = ours("forest"),
      .early_frame = smoke_at("100"),
      .late_frame = smoke_at("10000"),
      .preview = {{options.programs / "bench_preview", ramify, options.scene("bench_preview")}}};
  fs::create_directories(options.output);
  measure({&results.empty_program, &results.version}, start_up_rounds);
  measure(
      {&results.vectors, &results.cairo, &results.shaded, &results.llvmpipe, &results.blossomtime,
       &results.forest, &results.early_frame, &results.late_frame, &results.preview},
      options.runs);

  const Scene scene = load_scene(options.scene("bench_vectors"));
  const BlockCoverage truth =
      true_coverage(strokes_of(scene), scene.image.width, scene.image.height);
  const auto accuracy_of = [&](const std::string& renderer) {
    return accuracy(drawn_coverage(read_image(options.picture("bench_vectors", renderer))), truth);
  };
  results.our_accuracy = accuracy_of("ramify");
  results.cairo_accuracy = accuracy_of("cairo");
  return results;
}

/// The Cairo peer prints the time that it spent in our code.
double cairo_seconds(const Results& results) {
  std::vector<double> seconds;
  for (const Run& run : results.cairo.runs) {
    seconds.push_back(run.seconds - std::stod(run.standard_output));
  }
  return median(seconds);
}

double printed_seconds(const Subject& subject) {
  std::vector<double> seconds;
  for (const Run& run : subject.runs) seconds.push_back(std::stod(run.standard_output));
  return median(seconds);
}

/// The llvmpipe peer prints the time of its draw calls.
double draw_call_seconds(const Results& results) { return printed_seconds(results.llvmpipe); }

void print_figures(const Results& results) {
  const auto row = [](std::string_view scene, std::string_view renderer, double seconds,
                      const Subject& process, const Accuracy* accuracy = nullptr) {
    fmt::print("| {:<13} | {:<25} | {:>7.3f} | {:>5.0f} | {:>6} | {:>6} |\n", scene, renderer,
               seconds, process.peak_megabytes(),
               accuracy ? fmt::format("{:.4f}", accuracy->error) : "",
               accuracy ? fmt::format("{:.1f}%", 100 * accuracy->ink) : "");
  };
  fmt::print("| Scene         | Renderer                  | Seconds |    MB |  Error |    Ink |\n");
  fmt::print("|---------------|---------------------------|--------:|------:|-------:|-------:|\n");
  row("bench_vectors", "ramify", results.vectors.median_seconds(), results.vectors,
      &results.our_accuracy);
  row("", "Cairo", cairo_seconds(results), results.cairo, &results.cairo_accuracy);
  row("bench_shaded", "ramify", results.shaded.median_seconds(), results.shaded);
  row("", "llvmpipe, draw call alone", draw_call_seconds(results), results.llvmpipe);
  row("", "llvmpipe, whole process", results.llvmpipe.median_seconds(), results.llvmpipe);
  row("blossomtime", "ramify", results.blossomtime.median_seconds(), results.blossomtime);
  row("forest", "ramify", results.forest.median_seconds(), results.forest);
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

std::vector<Target> targets(const Results& results) {
  const double draw_call = draw_call_seconds(results);
  const double start_up = results.version.median_seconds() - results.empty_program.median_seconds();
  return {
      at_least("bench_vectors: speed over Cairo's",
               cairo_seconds(results) / results.vectors.median_seconds(), 3),
      at_most("bench_vectors: error", results.our_accuracy.error, 0.007),
      at_most("bench_vectors: ink, % off", 100 * std::abs(results.our_accuracy.ink - 1), 2),
      at_least("bench_shaded: speed over the draw call's",
               draw_call / results.shaded.median_seconds(), 2),
      under("bench_shaded: MB", results.shaded.peak_megabytes(), 200),
      at_most("forest: time over the draw call's", results.forest.median_seconds() / draw_call, 10),
      under("forest: MB", results.forest.peak_megabytes(), 1000),
      at_most("smoke: frame 10,000 over frame 100",
              results.late_frame.median_seconds() / results.early_frame.median_seconds(), 1.2),
      at_least("bench_preview: previews a second", 1 / printed_seconds(results.preview), 30),
      under("--version: ms more than an empty program", 1000 * start_up, 10),
  };
}

/// Returns whether all are met.
bool print_targets(const std::vector<Target>& targets) {
  fmt::print("| Figure                                   | Measured | Target        | Result |\n");
  fmt::print("|------------------------------------------|---------:|---------------|--------|\n");
  bool all_met = true;
  for (const Target& target : targets) {
    fmt::print("| {:<40} | {:>8.3g} | {:<13} | {:<6} |\n", target.figure, target.value,
               target.demand, target.met ? "pass" : "MISS");
    all_met = all_met && target.met;
  }
  return all_met;
}

int run_bench(int argc, char** argv) {
  Options options;
  CLI::App app("Times ramify beside Cairo and llvmpipe");
  app.add_option("--scenes", options.scenes, "The folder of scenes");
  app.add_option("--output", options.output, "The folder for the pictures");
  app.add_option("--runs", options.runs, "Timed runs of each program")->check(CLI::Range(1, 1000));
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }

  fmt::print("Threads: {}. SIMD: {}. Timed runs of each program: {}.\n\n", thread_count(),
             current_simd_target(), options.runs);
  std::fflush(stdout);
  const Results results = measure_all(options);
  print_figures(results);
  fmt::print("\n");
  return print_targets(targets(results)) ? 0 : 1;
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
