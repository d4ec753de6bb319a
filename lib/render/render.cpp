#include "render/render.hpp"

#include <cassert>
#include <chrono>
#include <memory>
#include <mutex>
#include <utility>

#include "core/parallel.hpp"
#include "core/version.hpp"
#include "render/band_renderer.hpp"

namespace ramify {
namespace {

/// Notes how long each stage took.
class Stopwatch {
 public:
  explicit Stopwatch(std::vector<StageTime>& stages) : stages_(stages) {}

  void finish(const char* stage) {
    const auto now = std::chrono::steady_clock::now();
    stages_.push_back({stage, std::chrono::duration<double>(now - start_).count()});
    start_ = now;
  }

 private:
  std::vector<StageTime>& stages_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A file would get 0 in place of a NaN, which would hide the fault that made it.
[[maybe_unused]] bool is_finite(const Pixels& pixels, int first, int count) {
  for (int i = first; i < first + count; ++i) {
    if (!std::isfinite(luminance(pixels.color_at(i)) + pixels.open[i])) return false;
  }
  return true;
}

/// Those of a band's pixels that are in the image.
void store_band(const Pixels& pixels, bool glows, Image& image) {
  const PixelRect area = intersection(pixels.area, image.window().area);
  std::vector<float> alpha(pixels.stride);
  for (int y = area.top; y < area.bottom; ++y) {
    const int row = pixels.index_of(area.left, y);
    for (int i = 0; i < area.width(); ++i) alpha[i] = 1 - pixels.open[row + i];
    // Added light covers nothing, but a file keeps no colour without alpha.
    for (int i = 0; glows && i < area.width(); ++i) {
      alpha[i] =
          std::max({alpha[i], pixels.red[row + i], pixels.green[row + i], pixels.blue[row + i]});
    }
    assert(is_finite(pixels, row, area.width()));
    image.store({area.left, y, area.width(), &pixels.red[row], &pixels.green[row],
                 &pixels.blue[row], alpha.data()});
  }
}

void store_passes(const Pixels& pixels, const Sights& sights, const PassWriter& writer,
                  const Image& image) {
  const PixelRect& window = image.window().area;
  const PixelRect area = intersection(pixels.area, window);
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; ++x) {
      writer.store(image.index_of(x - window.left, y - window.top), sights[pixels.index_of(x, y)]);
    }
  }
}

/// Returns the number of primitives.
std::int64_t draw_bands(const Stage& stage, const Scene& scene, const RenderOptions& options,
                        Image& image) {
  const std::vector<PixelRect> bands =
      bands_over(image.window().area, options.band_width, options.band_height);
  const auto count = static_cast<int>(bands.size());
  const PassWriter pass_writer(options.passes, scene, image);
  std::vector<std::unique_ptr<BandRenderer>> renderers(thread_count());
  const bool glows = image.has_alpha() && stage.swarm.glows();
  std::mutex progress_mutex;
  int finished = 0;
  parallel_for(count, [&](int index) {
    std::unique_ptr<BandRenderer>& renderer = renderers[thread_index()];
    if (!renderer) {
      renderer = std::make_unique<BandRenderer>(stage, options.band_width, options.band_height,
                                                options.passes.any());
    }
    const Pixels& pixels = renderer->render(bands[index]);
    store_band(pixels, glows, image);
    if (options.passes.any()) store_passes(pixels, renderer->sights(), pass_writer, image);
    const std::scoped_lock lock(progress_mutex);
    if (options.progress) options.progress(static_cast<double>(++finished) / count);
  });

  std::int64_t primitives = 0;
  for (const auto& renderer : renderers) primitives += renderer ? renderer->primitive_count() : 0;
  return primitives;
}

void refuse_vast_image(const PixelRect& area, const Scene& scene, const RenderOptions& options) {
  /// Enough for the largest picture, in 8 bits with alpha.
  constexpr Budget image_budget{4300, "MB of pixels"};
  const std::size_t pixel_bytes =
      Image(1, 1, options.sample_type, scene.image.is_transparent()).pixel_bytes() +
      sizeof(float) * options.passes.channel_count();
  refuse_past(image_budget, static_cast<double>(area.pixel_count() * pixel_bytes) / 1e6, "image",
              "lower width and height, or render it in tiles");
}

Rendering render_on(Stage& stage, const Scene& scene, const Scene* last,
                    const RenderOptions& options) {
  const Window window{
      options.region.value_or(PixelRect{0, 0, scene.image.width, scene.image.height}),
      scene.image.width, scene.image.height};
  refuse_vast_image(window.area, scene, options);
  RenderStats stats;
  Stopwatch stopwatch(stats.stages);
  stage.set(scene, last);
  stats.kept = stage.kept_parts();
  stats.particles = std::ssize(stage.swarm.particles());
  for (const Plant& plant : stage.cast->world.plants) {
    stats.topology_nodes += static_cast<std::int64_t>(plant.skeleton.topology.nodes.size());
    stats.table_entries += plant.skeleton.table.entry_count();
  }
  stopwatch.finish("grow");
  if (options.count_segments) {
    stats.segments = stage.cast->grove.count_segments() + stage.cast->artwork.count_lines();
    stopwatch.finish("count");
  }
  if (options.progress) options.progress(0);
  stage.cast_shadows(scene.light);
  if (options.progress) options.progress(0);
  // Threads that draw shadows as they need them also wait for one another.
  if (window.is_whole()) {
    stage.environment->plant_shadows.draw_all();
    stage.environment->land_shadows.draw_all();
  }
  stopwatch.finish("shadows");
  Image image(window, options.sample_type, scene.image.is_transparent());
  image.tags = tags_of(scene);
  stats.primitives = draw_bands(stage, scene, options, image);
  stopwatch.finish("bands");
  return {std::move(image), std::move(stats)};
}

}  // namespace

Tags tags_of(const Scene& scene) {
  return {{tag::version, std::string(source_revision())},
          {tag::scene, scene.digest()},
          {tag::seed, std::to_string(scene.seed)},
          {tag::frame, std::to_string(scene.clock.frame)}};
}

Rendering render(const Scene& scene, const RenderOptions& options) {
  Stage stage;
  return render_on(stage, scene, nullptr, options);
}

SequenceRenderer::SequenceRenderer() : stage_(std::make_unique<Stage>()) {}
SequenceRenderer::~SequenceRenderer() = default;

Rendering SequenceRenderer::render(Scene scene, const RenderOptions& options) {
  // If this one throws, the next starts afresh.
  const std::optional<Scene> last = std::exchange(last_, std::nullopt);
  Rendering rendering = render_on(*stage_, scene, last ? &*last : nullptr, options);
  last_ = std::move(scene);
  return rendering;
}

void check_growth(const Scene& scene) { Stage().set(scene); }

}  // namespace ramify
