// ramify render: renders a scene to an image file, or an animation to a sequence of them.
#include "render/render.hpp"

#include <fmt/format.h>

#include <chrono>
#include <filesystem>
#include <utility>

#include "commands/commands.hpp"
#include "console.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "image/codecs/gif_encoder.hpp"
#include "image/codecs/oiio_module.hpp"
#include "image/codecs/png_encoder.hpp"
#include "image/files/write.hpp"
#include "outputs/output_record.hpp"
#include "outputs/render_plan.hpp"
#include "outputs/stats.hpp"
#include "progress.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;
using Instant = std::chrono::steady_clock::time_point;

Instant now() { return std::chrono::steady_clock::now(); }

double seconds_since(Instant start) { return std::chrono::duration<double>(now() - start).count(); }

/// True if the output's file exists and is not empty. Files are written under a temporary name, so
/// a file with its final name is complete.
bool output_exists(const Output& output) {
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

/// Returns what --dry-run prints: the frame, seed and file of each picture, separated by tabs.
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

/// The settings that are the same for every picture of a run.
struct RunSettings {
  std::shared_ptr<const Shot> shot;
  Passes passes;
  OutputRecorder recorder;
  ProgressStyle progress;
  bool quiet;
};

/// True if the format can be written strip by strip, without holding the whole image in memory.
bool can_stream(ImageFormat format) { return format.file_type == FileType::png; }

RenderOptions options_for(const Scene& scene, const Output& output, const Passes& passes) {
  return {.sample_type = output.format.sample_type,
          .region = output.part.area_in(scene.image.width, scene.image.height),
          .passes = passes};
}

/// Throws InputError if the image or its statistics would overwrite a genome file of the scene.
void protect_genomes(const Scene& scene, const Output& output, const Picture& picture) {
  for (const fs::path& genome : scene.source.genome_files.paths) {
    protect_input(genome, "a genome", output.file);
    if (picture.stats) protect_input(genome, "a genome", *picture.stats);
  }
}

/// Throws any error that rendering the output's first picture would, but creates no file or folder.
void check_first_picture(const RunSettings& settings, const Output& output) {
  const Picture& picture = output.pictures.front();
  const Scene scene = picture.scene_in(*settings.shot);
  const RenderOptions options = options_for(scene, output, settings.passes);
  protect_genomes(scene, output, picture);
  check_image_output(output.format, options.region->width(), options.region->height());
  check_output(output.file);
  if (!can_stream(output.format)) check_image_memory(scene, options);
  std::ranges::for_each(check_without_drawing(scene), print_warning);
}

/// Removes from `outputs` those that --resume or --skip-existing must not render again.
void skip_finished(const RenderArguments& arguments, OutputRecorder& recorder,
                   std::vector<Output>& outputs) {
  constexpr std::size_t max_stale_warnings = 100;
  std::vector<Warning> stale;
  const std::size_t skipped = std::erase_if(outputs, [&](const Output& output) {
    if (!output_exists(output)) return false;
    const std::optional<std::string> staleness = recorder.staleness_of(output);
    if (arguments.resume) return !staleness;
    if (staleness) {
      stale.push_back({printable(output.file.native()), "",
                       fmt::format("skipped, but it {}; --resume renders it again", *staleness)});
    }
    return true;
  });
  if (skipped > 0 && !arguments.quiet) {
    print_message(fmt::format("skipped {} image{} there already", skipped,
                              skipped == 1 ? " that is" : "s that are"));
  }
  if (stale.size() > max_stale_warnings) {
    stale[max_stale_warnings].message =
        fmt::format("this and {} more are stale too", stale.size() - max_stale_warnings - 1);
    stale.resize(max_stale_warnings + 1);
  }
  std::ranges::for_each(stale, print_warning);
}

/// Renders and writes one output after another.
class RenderRun {
 public:
  RenderRun(const RunSettings& settings, int pictures, Instant start)
      : settings_(settings),
        progress_(settings.progress, pictures),
        output_start_(start),
        picture_start_(start) {}

  void render_output(const Output& output) {
    std::optional<GifEncoder> animation;
    if (output.pictures.size() > 1) animation.emplace(gif_rate(output));
    const Tags sequence_tags = settings_.recorder.sequence_tags(output);
    for (const Picture& picture : output.pictures) {
      Scene scene = picture.scene_in(*settings_.shot);
      const double load_seconds = seconds_since(picture_start_);
      RenderOptions options = options_for(scene, output, settings_.passes);
      options.full_stats = picture.stats.has_value();
      options.progress = [this](double fraction) { progress_.set_fraction_drawn(fraction); };
      options.warn = [this](const Warning& warning) {
        progress_.wipe_bar();
        warnings_.print(warning);
      };
      const PixelRect area = *options.region;
      protect_genomes(scene, output, picture);
      prepare_image_output(output.file, output.format, area.width(), area.height());
      if (picture.stats) prepare_output(*picture.stats);

      Tags tags = settings_.recorder.tags_for(scene, output);
      tags.insert(sequence_tags.begin(), sequence_tags.end());
      const bool is_last = &picture == &output.pictures.back();
      const PictureResult result =
          can_stream(output.format)
              ? render_streamed(std::move(scene), options, tags, output.file)
              : render_whole(std::move(scene), options, tags, output.file, animation, is_last);
      const RunSeconds seconds{.load = load_seconds,
                               .encode = seconds_since(result.rendered),
                               .total = seconds_since(std::exchange(picture_start_, now()))};
      if (picture.stats) write_file(*picture.stats, stats_json(area, result.stats, seconds));
      if (is_last) report(output, area, result.bytes);
      progress_.picture_done();
    }
  }

 private:
  /// The outcome of rendering one picture.
  struct PictureResult {
    RenderStats stats;
    /// When rendering ended and the final encoding began.
    Instant rendered = now();
    /// The size of the file; 0 before the last frame of an animated GIF.
    std::size_t bytes = 0;
  };

  /// Renders a PNG strip by strip, compressing each strip as it is finished.
  PictureResult render_streamed(Scene scene, const RenderOptions& options, const Tags& tags,
                                const fs::path& name) {
    const ImageWindow window = window_of(scene, options);
    OutputFile file(name);
    PngEncoder png(window, options.sample_type, scene.image.is_transparent(), tags,
                   [&file](std::span<const std::byte> bytes) { file.append(bytes); });
    PictureResult result{
        renderer_.render_strips(std::move(scene), options, [&](const Image& strip) {
          png.add(strip.window().area.top - window.area.top, strip.bytes());
        })};
    result.bytes = file.finish();
    return result;
  }

  /// Renders a whole image in memory, and writes it or adds it to the animated GIF.
  PictureResult render_whole(Scene scene, const RenderOptions& options, const Tags& tags,
                             const fs::path& name, std::optional<GifEncoder>& animation,
                             bool is_last) {
    RenderResult rendering = renderer_.render(std::move(scene), options);
    // The image has tags of its own, such as Cryptomatte's manifest.
    rendering.image.tags.insert(tags.begin(), tags.end());
    PictureResult result{std::move(rendering.stats)};
    if (!animation) {
      result.bytes = write_image(name, rendering.image);
      return result;
    }
    animation->add(rendering.image);
    if (is_last) result.bytes = OutputFile(name).finish(std::move(*animation).finish());
    return result;
  }

  /// Returns an animated GIF's frames per second. A GIF that skips frames keeps the animation's
  /// speed, and a GIF of seeds plays slowly.
  [[nodiscard]] double gif_rate(const Output& output) const {
    constexpr double seeds_per_second = 2;
    const int step = std::abs(output.pictures[1].frame - output.pictures[0].frame);
    return step == 0 ? seeds_per_second : double{settings_.shot->animation().clock.fps} / step;
  }

  void report(const Output& output, const PixelRect& area, std::size_t bytes) {
    const double seconds = seconds_since(std::exchange(output_start_, now()));
    progress_.file_done(output);
    if (settings_.quiet) return;
    print_message(fmt::format(
        "{}: {}x{}, {}{}, {:.2f} s", output_name(output.file), area.width(), area.height(),
        output.pictures.size() > 1 ? fmt::format("{} frames, ", output.pictures.size()) : "",
        size_text(bytes), seconds));
  }

  const RunSettings& settings_;
  Progress progress_;
  WarningLog warnings_;
  SequenceRenderer renderer_;
  Instant output_start_;
  Instant picture_start_;
};

}  // namespace

void run_render(const RenderArguments& arguments) {
  const Instant start = now();
  const std::vector<std::string> flags = flags_of(arguments.edits);
  const std::shared_ptr<const Shot> shot = load_shot(arguments.scene, overrides_of_flags(flags));
  const Passes passes = passes_of(arguments);
  RunSettings settings{shot,
                       passes,
                       {*shot, passes, flags},
                       progress_style(arguments.progress, arguments.quiet),
                       arguments.quiet};
  const Scene still = shot->scene_at();
  std::vector<Output> outputs = plan_outputs(arguments, shot->animation(), still.seed);
  std::ignore = outputs.front().part.area_in(still.image.width, still.image.height);
  if (prints_lines(settings.progress) && (arguments.output == "-" || arguments.stats == "-")) {
    refuse_flag("--progress", *arguments.progress, "it needs standard output to itself");
  }
  if (arguments.resume || arguments.skip_existing)
    skip_finished(arguments, settings.recorder, outputs);
  if (!outputs.empty() && needs_oiio(outputs.front().format)) OiioModule::preload();
  if (arguments.dry_run) {
    if (!outputs.empty())
      with_threads(arguments.threads, [&] { check_first_picture(settings, outputs.front()); });
    return write_file("-", plan_text(outputs));
  }

  std::size_t pictures = 0;
  for (const Output& output : outputs) pictures += output.pictures.size();
  with_threads(arguments.threads, [&] {
    RenderRun run(settings, static_cast<int>(pictures), start);
    for (const Output& output : outputs) run.render_output(output);
  });
}

}  // namespace ramify
