// ramify render: a scene to an image file, or a shot to a sequence of them.
#include "render/render.hpp"

#include <fmt/format.h>

#include <chrono>
#include <filesystem>
#include <utility>

#include "commands.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "image/gif_encoder.hpp"
#include "image/png_encoder.hpp"
#include "image/write.hpp"
#include "progress.hpp"
#include "render_plan.hpp"
#include "scene/load.hpp"
#include "scene/wording.hpp"
#include "stats.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;
using Instant = std::chrono::steady_clock::time_point;

Instant now() { return std::chrono::steady_clock::now(); }

double seconds_since(Instant start) { return std::chrono::duration<double>(now() - start).count(); }

/// A file gets its name only once it is whole.
bool is_done(const Output& output) {
  std::error_code error;
  return !is_standard_output(output.file) && fs::is_regular_file(output.file, error) &&
         fs::file_size(output.file, error) > 0 && !error;
}

Passes passes_of(const RenderArguments& arguments) {
  try {
    return arguments.passes ? parse_passes(*arguments.passes) : Passes();
  } catch (const InputError& error) {
    refuse_flag("--passes", *arguments.passes, error.what());
  }
}

std::string plan_text(const std::vector<Output>& outputs) {
  std::string text;
  for (const Output& output : outputs) {
    for (const Picture& picture : output.pictures) {
      text +=
          fmt::format("{}\t{}\t{}\n", picture.frame, picture.seed, printable(output.file.native()));
    }
  }
  return text;
}

/// What is the same for every picture of a run.
struct Order {
  std::shared_ptr<const Shot> shot;
  PicturePart part;
  Passes passes;
  ProgressStyle progress;
  bool quiet;
};

/// Renders and writes one output after another.
class Run {
 public:
  Run(const Order& order, int pictures, Instant start)
      : order_(order),
        progress_(order.progress, pictures),
        output_start_(start),
        picture_start_(start) {}

  void make(const Output& output) {
    std::optional<GifEncoder> animation;
    if (output.pictures.size() > 1) animation.emplace(gif_rate(output));
    for (const Picture& picture : output.pictures) {
      Scene scene = order_.shot->scene_at(
          picture.frame, picture.is_reseeded ? std::optional(picture.seed) : std::nullopt);
      const double load_seconds = seconds_since(picture_start_);
      const PixelRect area = order_.part.area_in(scene.image.width, scene.image.height);
      for (const fs::path& genome : scene.source.genome_files) {
        protect_input(genome, "a genome", output.file);
        if (picture.stats) protect_input(genome, "a genome", *picture.stats);
      }
      prepare_image_output(output.file, output.format, area.width(), area.height());
      if (picture.stats) prepare_output(*picture.stats);
      const RenderOptions options{.sample_type = output.format.sample_type,
                                  .region = area,
                                  .passes = order_.passes,
                                  .full_stats = picture.stats.has_value(),
                                  .progress = [this](double share) { progress_.drawn(share); }};
      const bool is_last = &picture == &output.pictures.back();
      const Made made = can_stream(output.format) ? stream(std::move(scene), options, output.file)
                                                  : draw_whole(std::move(scene), options,
                                                               output.file, animation, is_last);
      const RunSeconds seconds{.load = load_seconds,
                               .encode = seconds_since(made.rendered),
                               .total = seconds_since(std::exchange(picture_start_, now()))};
      if (picture.stats) write_file(*picture.stats, stats_json(area, made.stats, seconds));
      if (is_last) report(output, area, made.bytes);
      progress_.picture_done();
    }
  }

 private:
  struct Made {
    RenderStats stats;
    Instant rendered = now();
    std::size_t bytes = 0;
  };

  static bool can_stream(ImageFormat format) {
    return format.file_type == FileType::png && format.sample_type == SampleType::uint8;
  }

  [[nodiscard]] Tags tags_for(const Scene& scene) const {
    Tags tags = tags_of(scene);
    if (order_.part.is_tile()) tags[tag::tile] = order_.part.tile_number();
    return tags;
  }

  Made stream(Scene scene, const RenderOptions& options, const fs::path& name) {
    const Window window = window_of(scene, options);
    OutputFile file(name);
    PngEncoder png(window, scene.image.is_transparent(), tags_for(scene),
                   [&file](std::span<const std::byte> bytes) { file.append(bytes); });
    Made made{renderer_.render_strips(std::move(scene), options, [&](const Image& strip) {
      png.add(strip.window().area.top - window.area.top, strip.bytes());
    })};
    made.bytes = file.finish();
    return made;
  }

  Made draw_whole(Scene scene, const RenderOptions& options, const fs::path& name,
                  std::optional<GifEncoder>& animation, bool is_last) {
    Tags tags = tags_for(scene);
    Rendering rendering = renderer_.render(std::move(scene), options);
    rendering.image.tags = std::move(tags);
    Made made{std::move(rendering.stats)};
    if (!animation) {
      made.bytes = write_image(name, rendering.image);
      return made;
    }
    animation->add(rendering.image);
    if (is_last) made.bytes = OutputFile(name).finish(std::move(*animation).finish());
    return made;
  }

  /// A GIF of every other frame plays at the shot's own pace, and one of seeds slowly.
  [[nodiscard]] double gif_rate(const Output& output) const {
    constexpr double seeds_a_second = 2;
    const int step = std::abs(output.pictures[1].frame - output.pictures[0].frame);
    return step == 0 ? seeds_a_second : double{order_.shot->animation().clock.fps} / step;
  }

  void report(const Output& output, const PixelRect& area, std::size_t bytes) {
    const double seconds = seconds_since(std::exchange(output_start_, now()));
    progress_.written(output);
    if (order_.quiet) return;
    print_message(fmt::format(
        "{}: {}x{}, {}{}, {:.2f} s", output_name(output.file), area.width(), area.height(),
        output.pictures.size() > 1 ? fmt::format("{} frames, ", output.pictures.size()) : "",
        size_text(bytes), seconds));
  }

  const Order& order_;
  Progress progress_;
  SequenceRenderer renderer_;
  Instant output_start_;
  Instant picture_start_;
};

}  // namespace

void run_render(const RenderArguments& arguments) {
  const Instant start = now();
  const Order order{load_shot(arguments.scene, overrides_of(arguments.edits)),
                    PicturePart(arguments), passes_of(arguments),
                    progress_style(arguments.progress, arguments.quiet), arguments.quiet};
  const Scene still = order.shot->scene_at();
  std::ignore = order.part.area_in(still.image.width, still.image.height);
  std::vector<Output> outputs =
      plan_outputs(arguments, order.part, order.shot->animation(), still.seed);
  if (prints_lines(order.progress) && (arguments.output == "-" || arguments.stats == "-")) {
    refuse_flag("--progress", *arguments.progress, "it needs standard output to itself");
  }
  const std::size_t skipped = arguments.skip_existing ? std::erase_if(outputs, is_done) : 0;
  if (skipped > 0 && !arguments.quiet) {
    print_message(fmt::format("skipped {} image{} there already", skipped,
                              skipped == 1 ? " that is" : "s that are"));
  }
  if (arguments.dry_run) return write_file("-", plan_text(outputs));

  std::size_t pictures = 0;
  for (const Output& output : outputs) pictures += output.pictures.size();
  with_threads(arguments.threads, [&] {
    Run run(order, static_cast<int>(pictures), start);
    for (const Output& output : outputs) run.make(output);
  });
}

}  // namespace ramify
