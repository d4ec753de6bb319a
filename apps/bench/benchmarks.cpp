#include "benchmarks.hpp"

#include <fmt/format.h>

#include "core/system/parallel.hpp"
#include "image/codecs/png_encoder.hpp"
#include "image/files/read.hpp"
#include "scene/load.hpp"
#include "stopwatch.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// Starting a program takes a millisecond or so, which needs many runs to see.
constexpr int start_up_rounds = 101;

fs::path scene_file(const BenchOptions& options, const std::string& scene) {
  return options.scenes / (scene + ".json");
}

fs::path picture_file(const BenchOptions& options, const std::string& scene,
                      const std::string& variant) {
  return options.output / fmt::format("{}_{}.png", scene, variant);
}

double png_seconds(const Image& image, int rounds) {
  std::vector<double> seconds(rounds);
  with_threads(1, [&] {
    for (double& round : seconds) {
      const Stopwatch stopwatch;
      encode_png(image);
      round = stopwatch.seconds();
    }
  });
  return median(seconds);
}

}  // namespace

Benchmarks::Benchmarks(const BenchOptions& options) {
  fs::create_directories(options.output);
  set_commands(options);
  run(options.runs);
  analyze_images(options);
}

void Benchmarks::set_commands(const BenchOptions& options) {
  const std::string ramify = options.programs / "ramify";
  const auto ours = [&](const std::string& scene, const std::string& variant = "ramify",
                        std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {ramify, "render", scene_file(options, scene), "-o",
                                 picture_file(options, scene, variant), "--quiet"});
    return TimedCommand{std::move(flags)};
  };
  const auto peer = [&](const std::string& scene, const std::string& renderer) {
    return TimedCommand{{options.programs / ("bench_" + renderer), scene_file(options, scene),
                         picture_file(options, scene, renderer)}};
  };
  // A small picture, so that the particles are most of the work.
  const auto smoke_at = [&](const char* frame) {
    return ours("smoke", frame,
                {"--frames", frame, "--size", "256x240", "--set", "animation.loop=0"});
  };

  empty_program = {{(options.programs / "bench_empty").string()}};
  version = {{ramify, "--version"}};
  vectors = ours("bench_vectors");
  cairo = peer("bench_vectors", "cairo");
  shaded = ours("bench_shaded");
  fine_shaded = ours("bench_shaded", "fine", {"--set", "objects.tree.genome.min_length=0.4"});
  llvmpipe = peer("bench_shaded", "llvmpipe");
  blossomtime = ours("blossomtime");
  one_thread = ours("blossomtime", "one_thread", {"--threads", "1"});
  two_threads = ours("blossomtime", "two_threads", {"--threads", "2"});
  scalar = ours("blossomtime", "scalar");
  scalar.command.insert(scalar.command.begin(), {"/usr/bin/env", "RAMIFY_SIMD=scalar"});
  draft = ours("blossomtime", "draft", {"--size", "512x480", "--quality", "draft"});
  poster = ours("blossomtime", "poster",
                {"--size", fmt::format("{}x{}", 2048 * poster_scale, 1920 * poster_scale)});
  for (std::size_t tile = 0; tile < tiles.size(); ++tile) {
    tiles[tile] =
        ours("blossomtime", "tile{tile}", {"--tile", fmt::format("{}/{}", tile, tiles.size())});
  }
  cherry_twig = ours("cherry_twig");
  woodland_path = ours("woodland_path");
  forest = ours("forest");
  // The trees keep their density, so each side grows as the square root of their number.
  const auto forest_of = [&](int count) {
    const double growth = std::sqrt(count / 10'000.0);
    return ours("forest", std::to_string(count),
                {"--set", fmt::format("objects.forest.count={}", count), "--set",
                 fmt::format("objects.forest.width={:.0f}", 700 * growth), "--set",
                 fmt::format("objects.forest.depth={:.0f}", 1100 * growth)});
  };
  large_forest = forest_of(100'000);
  vast_forest = forest_of(1'000'000);
  early_frame = smoke_at("100");
  late_frame = smoke_at("10000");
  preview = {
      {options.programs / "bench_preview", ramify, scene_file(options, "bench_preview"), "gene"}};
  sun_drag = {
      {options.programs / "bench_preview", ramify, scene_file(options, "blossomtime"), "sun"}};
  for (StageBreakdown& breakdown : breakdowns) {
    breakdown.render = ours(breakdown.scene, "staged", {"--threads", "1", "--stats", "-"});
  }
}

void Benchmarks::run(int rounds) {
  measure({&empty_program, &version}, start_up_rounds);
  std::vector quick{&vectors,     &cairo,        &shaded,      &fine_shaded, &llvmpipe,
                    &blossomtime, &one_thread,   &two_threads, &forest,      &large_forest,
                    &draft,       &early_frame,  &late_frame,  &preview,     &sun_drag,
                    &cherry_twig, &woodland_path};
  std::vector slow{&scalar, &vast_forest};
  for (TimedCommand& tile : tiles) slow.push_back(&tile);
  for (StageBreakdown& breakdown : breakdowns) slow.push_back(&breakdown.render);
  for (int round = 0; round < rounds; ++round) {
    measure(quick, 1);
    if (round % 3 == 0) measure(slow, 1);
    if (round == rounds / 2) measure({&poster}, 1);
  }
}

void Benchmarks::analyze_images(const BenchOptions& options) {
  const Scene scene = load_scene(scene_file(options, "bench_vectors"));
  const BlockCoverage truth =
      true_coverage(strokes_of(scene), scene.image.width, scene.image.height);
  const auto accuracy_of = [&](const std::string& renderer) {
    return accuracy(drawn_coverage(read_image(picture_file(options, "bench_vectors", renderer))),
                    truth);
  };
  our_accuracy = accuracy_of("ramify");
  cairo_accuracy = accuracy_of("cairo");
  for (StageBreakdown& breakdown : breakdowns) {
    breakdown.png_seconds =
        png_seconds(read_image(picture_file(options, breakdown.scene, "staged")), options.runs);
  }
}

}  // namespace ramify
