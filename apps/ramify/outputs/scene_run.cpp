#include "outputs/scene_run.hpp"

#include <fmt/format.h>

#include <utility>

#include "console.hpp"
#include "image/codecs/png_encoder.hpp"
#include "image/files/write.hpp"
#include "outputs/stats.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

Instant now() { return std::chrono::steady_clock::now(); }

double seconds_since(Instant start) { return std::chrono::duration<double>(now() - start).count(); }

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

}  // namespace

SceneRun::SceneRun(const Shot& shot, const RunSettings& settings, Progress& progress, Instant start)
    : shot_(shot),
      settings_(settings),
      progress_(progress),
      recorder_(shot, settings.passes, settings.flags),
      output_start_(start),
      picture_start_(start) {}

void SceneRun::check_first_picture(const Output& output) {
  const Picture& picture = output.pictures.front();
  const Scene scene = picture.scene_in(shot_);
  const RenderOptions options = options_for(scene, output, settings_.passes);
  protect_genomes(scene, output, picture);
  check_image_output(output.format, options.region->width(), options.region->height());
  check_output(output.file);
  if (!can_stream(output.format)) check_image_memory(scene, options);
  for (const Warning& warning : check_without_drawing(scene)) progress_.warn(warning);
}

void SceneRun::render_output(const Output& output) {
  std::optional<GifEncoder> animation;
  if (output.pictures.size() > 1) animation.emplace(gif_rate(output));
  const Tags sequence_tags = recorder_.sequence_tags(output);
  for (const Picture& picture : output.pictures) {
    Scene scene = picture.scene_in(shot_);
    const double load_seconds = seconds_since(picture_start_);
    RenderOptions options = options_for(scene, output, settings_.passes);
    options.full_stats = picture.stats.has_value();
    options.progress = [this](double fraction) { progress_.set_fraction_drawn(fraction); };
    options.warn = [this](const Warning& warning) {
      if (warnings_.add(warning)) progress_.warn(warning);
    };
    const ImageWindow window = window_of(scene, options);
    const PixelRect& area = window.area;
    protect_genomes(scene, output, picture);
    prepare_image_output(output.file, output.format, area.width(), area.height());
    if (picture.stats) prepare_output(*picture.stats);

    Tags tags = recorder_.tags_for(scene, output);
    tags.insert(sequence_tags.begin(), sequence_tags.end());
    const bool is_last = &picture == &output.pictures.back();
    const PictureResult result =
        can_stream(output.format)
            ? render_streamed(scene, options, tags, output.file)
            : render_whole(scene, options, tags, output.file, animation, is_last);
    const RunSeconds seconds{.load = load_seconds,
                             .encode = seconds_since(result.rendered),
                             .total = seconds_since(std::exchange(picture_start_, now()))};
    if (picture.stats) write_file(*picture.stats, stats_json(window, result.stats, seconds));
    if (is_last) report(output, area, result.bytes);
    progress_.picture_done();
  }
}

SceneRun::PictureResult SceneRun::render_streamed(const Scene& scene, const RenderOptions& options,
                                                  const Tags& tags, const fs::path& name) {
  const ImageWindow window = window_of(scene, options);
  OutputFile file(name);
  PngEncoder png(window, options.sample_type, scene.image.is_transparent(), tags,
                 [&file](std::span<const std::byte> bytes) { file.append(bytes); });
  PictureResult result{renderer_.render_strips(scene, options, [&](const Image& strip) {
    png.add(strip.window().area.top - window.area.top, strip.bytes());
  })};
  result.bytes = file.finish();
  return result;
}

SceneRun::PictureResult SceneRun::render_whole(const Scene& scene, const RenderOptions& options,
                                               const Tags& tags, const fs::path& name,
                                               std::optional<GifEncoder>& animation, bool is_last) {
  RenderResult rendering = renderer_.render(scene, options);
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

double SceneRun::gif_rate(const Output& output) const {
  constexpr double seeds_per_second = 2;
  const int step = std::abs(output.pictures[1].frame - output.pictures[0].frame);
  return step == 0 ? seeds_per_second : double{shot_.animation().clock.fps} / step;
}

void SceneRun::report(const Output& output, const PixelRect& area, std::size_t bytes) {
  const double seconds = seconds_since(std::exchange(output_start_, now()));
  progress_.file_done(output);
  if (settings_.quiet) return;
  print_message(fmt::format(
      "{}: {}x{}, {}{}, {:.2f} s", output_name(output.file), area.width(), area.height(),
      output.pictures.size() > 1 ? fmt::format("{} frames, ", output.pictures.size()) : "",
      size_text(bytes), seconds));
}

}  // namespace ramify
