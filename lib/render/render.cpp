#include "render/render.hpp"

#include <chrono>
#include <memory>
#include <mutex>
#include <utility>

#include "core/parallel.hpp"
#include "core/version.hpp"
#include "models/budget.hpp"
#include "render/band_renderer.hpp"
#include "render/film.hpp"
#include "render/scene_warnings.hpp"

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

/// Returns the number of primitives.
std::int64_t draw_bands(const Stage& stage, const PixelRect& area, const RenderOptions& options,
                        Film& film) {
  const std::vector<PixelRect> bands = bands_over(area, options.band_width, options.band_height);
  const auto count = static_cast<int>(bands.size());
  std::vector<std::unique_ptr<BandRenderer>> renderers(thread_count());
  const bool glows = stage.swarm.glows();
  std::mutex progress_mutex;
  int finished = 0;
  parallel_for(count, [&](int index) {
    std::unique_ptr<BandRenderer>& renderer = renderers[thread_index()];
    if (!renderer) {
      renderer = std::make_unique<BandRenderer>(stage, options.band_width, options.band_height,
                                                options.passes.any());
    }
    film.store(renderer->render(bands[index]), renderer->sights(), glows);
    const std::scoped_lock lock(progress_mutex);
    if (options.progress) options.progress(static_cast<double>(++finished) / count);
  });

  std::int64_t primitives = 0;
  for (const auto& renderer : renderers) primitives += renderer ? renderer->primitive_count() : 0;
  return primitives;
}

RenderStats render_on(Stage& stage, const Scene& scene, const Scene* last,
                      const RenderOptions& options, Film& film) {
  const Window window = window_of(scene, options);
  RenderStats stats;
  Stopwatch stopwatch(stats.stages);
  stage.set(scene, last);
  if (options.warn)
    std::ranges::for_each(warnings_of(scene, *stage.land, *stage.cast, stage.framing),
                          options.warn);
  stats.kept = stage.kept_parts();
  stats.particles = std::ssize(stage.swarm.particles());
  for (const Plant& plant : stage.cast->world.plants) {
    stats.topology_nodes += static_cast<std::int64_t>(plant.skeleton.topology.nodes.size());
    stats.table_entries += plant.skeleton.table.entry_count();
  }
  stopwatch.finish("grow");
  if (options.full_stats) {
    stats.segments = stage.cast->grove.count_segments() + stage.cast->artwork.count_lines();
    stopwatch.finish("count");
  }
  if (options.progress) options.progress(0);
  // Threads that draw shadows as they need them also wait for one another.
  stage.cast_shadows(scene.light,
                     window.is_whole() ? Stage::Shadows::at_once : Stage::Shadows::as_needed);
  if (options.progress) options.progress(0);
  stopwatch.finish("shadows");
  stats.primitives = draw_bands(stage, window.area, options, film);
  if (options.full_stats) stats.pixel_digest = film.digest();
  stopwatch.finish("bands");
  return stats;
}

}  // namespace

Window window_of(const Scene& scene, const RenderOptions& options) {
  return {options.region.value_or(PixelRect{0, 0, scene.image.width, scene.image.height}),
          scene.image.width, scene.image.height};
}

Tags tags_of(const Scene& scene) {
  return {{tag::version, std::string(source_revision())},
          {tag::scene, scene.meaning_digest()},
          {tag::seed, std::to_string(scene.seed)},
          {tag::frame, std::to_string(scene.clock.frame)}};
}

Rendering render(const Scene& scene, const RenderOptions& options) {
  WholeFilm film(scene, options);
  Stage stage;
  RenderStats stats = render_on(stage, scene, nullptr, options, film);
  return {std::move(film.image), std::move(stats)};
}

SequenceRenderer::SequenceRenderer() : stage_(std::make_unique<Stage>()) {}
SequenceRenderer::~SequenceRenderer() = default;

Rendering SequenceRenderer::render(Scene scene, const RenderOptions& options) {
  WholeFilm film(scene, options);
  RenderStats stats = render_onto(film, std::move(scene), options);
  return {std::move(film.image), std::move(stats)};
}

RenderStats SequenceRenderer::render_strips(Scene scene, const RenderOptions& options,
                                            StripTaker take) {
  StripFilm film(scene, options, std::move(take));
  return render_onto(film, std::move(scene), options);
}

RenderStats SequenceRenderer::render_onto(Film& film, Scene scene, const RenderOptions& options) {
  // If this one throws, the next starts afresh.
  const std::optional<Scene> last = std::exchange(last_, std::nullopt);
  RenderStats stats = render_on(*stage_, scene, last ? &*last : nullptr, options, film);
  last_ = std::move(scene);
  return stats;
}

std::vector<Warning> check_growth(const Scene& scene) {
  Stage stage;
  stage.set(scene);
  return warnings_of(scene, *stage.land, *stage.cast, stage.framing);
}

void check_image_memory(const Scene& scene, const RenderOptions& options) {
  /// Enough for the largest picture, in 8 bits with alpha.
  constexpr Budget image_budget{4300, "MB of pixels"};
  const std::size_t pixel_bytes =
      Image(1, 1, options.sample_type, scene.image.is_transparent()).pixel_bytes() +
      sizeof(float) * options.passes.channel_count();
  const std::int64_t pixels = window_of(scene, options).area.pixel_count();
  refuse_past(image_budget, static_cast<double>(pixels * pixel_bytes) / 1e6, "image",
              "lower width and height, or render it in tiles");
}

}  // namespace ramify
