#include "render/render.hpp"

#include <chrono>
#include <memory>
#include <mutex>
#include <utility>

#include "core/system/parallel.hpp"
#include "core/version.hpp"
#include "film/darkroom.hpp"
#include "models/common/budget.hpp"
#include "render/band_renderer.hpp"
#include "render/camera/camera_record.hpp"
#include "render/camera/optics.hpp"
#include "render/scene_warnings.hpp"

namespace ramify {
namespace {

/// Records how long each stage took.
class Stopwatch {
 public:
  [[nodiscard]] const std::vector<StageTime>& stages() const { return stages_; }

  void finish(const char* stage) {
    const auto now = std::chrono::steady_clock::now();
    stages_.push_back({stage, std::chrono::duration<double>(now - start_).count()});
    start_ = now;
  }

 private:
  std::vector<StageTime> stages_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Renders every band of `area` into the film, and returns the number of primitives drawn.
std::int64_t draw_bands(const PreparedScene& prepared, const FilmResponse& response,
                        const PixelRect& area, const RenderOptions& options, Film& film) {
  Darkroom darkroom(response, area, options.band_width, options.band_height,
                    prepared.particle_geometry.has_additive_particles(), film);
  const auto count = static_cast<int>(darkroom.bands().size());
  std::vector<std::unique_ptr<BandRenderer>> renderers(thread_count());
  std::vector<PassPixels> passes(thread_count());
  std::mutex progress_mutex;
  int finished = 0;
  parallel_for(count, [&](int index) {
    std::unique_ptr<BandRenderer>& renderer = renderers[thread_index()];
    if (!renderer)
      renderer = std::make_unique<BandRenderer>(prepared, options.band_width, options.band_height);
    Darkroom::Exposure exposure = darkroom.blank_exposure();
    std::optional<FocusLayers>& layers = exposure.spill->layers;
    const BandTarget target{.pixels = exposure.pixels.get(),
                            .passes = options.passes.any() ? &passes[thread_index()] : nullptr,
                            .layers = layers ? &*layers : nullptr,
                            .keeps_twigs = response.tone == Tone::filmic};
    renderer->render(darkroom.bands()[index], target);
    if (target.passes != nullptr) film.store_passes(*target.pixels, *target.passes);
    darkroom.add(index, std::move(exposure));
    const std::scoped_lock lock(progress_mutex);
    if (options.progress) options.progress(static_cast<double>(++finished) / count);
  });

  std::int64_t primitives = 0;
  for (const auto& renderer : renderers) primitives += renderer ? renderer->primitive_count() : 0;
  return primitives;
}

/// Renders a scene for which `prepared` has been set. `stopwatch` was started before that.
RenderStats render_on(PreparedScene& prepared, const Scene& scene, const RenderOptions& options,
                      Stopwatch stopwatch, Film& film) {
  const ImageWindow window = window_of(scene, options);
  RenderStats stats;
  if (options.warn)
    std::ranges::for_each(warnings_of(scene, *prepared.land, *prepared.geometry, prepared.framing),
                          options.warn);
  stats.sun_elevation = scene.light.elevation;
  stats.sun_azimuth = scene.light.azimuth;
  stats.camera = placed_camera(scene.camera, prepared.framing);
  stats.kept = prepared.kept_parts();
  stats.particles = std::ssize(prepared.particle_geometry.particles());
  for (const Plant& plant : prepared.geometry->world.plants) {
    stats.topology_nodes += static_cast<std::int64_t>(plant.skeleton.topology.nodes.size());
    stats.table_entries += plant.skeleton.table.entry_count();
  }
  stopwatch.finish("grow");
  if (options.full_stats) {
    stats.segments =
        prepared.geometry->vegetation.count_segments() + prepared.geometry->drawings.count_lines();
    stopwatch.finish("count");
  }
  if (options.progress) options.progress(0);
  // Drawing shadows on demand makes threads wait for one another, so it pays only for a tile.
  prepared.cast_light(scene, window.is_whole() ? PreparedScene::Shadows::at_once
                                               : PreparedScene::Shadows::as_needed);
  if (options.progress) options.progress(0);
  stopwatch.finish("shadows");
  stats.primitives = draw_bands(prepared, film_response_of(scene, prepared, options.sample_type),
                                window.area, options, film);
  if (options.full_stats) stats.pixel_digest = film.digest();
  stopwatch.finish("bands");
  stats.stages = stopwatch.stages();
  return stats;
}

Image blank_image(const Scene& scene, const RenderOptions& options) {
  check_image_memory(scene, options);
  Image image(window_of(scene, options), options.sample_type, scene.image.is_transparent());
  image.tags = tags_of(scene);
  return image;
}

}  // namespace

ImageWindow window_of(const Scene& scene, const RenderOptions& options) {
  return {options.region.value_or(PixelRect{0, 0, scene.image.width, scene.image.height}),
          scene.image.width, scene.image.height};
}

Tags tags_of(const Scene& scene) {
  return {{tag::version, std::string(source_revision())},
          {tag::scene, scene.meaning_digest()},
          {tag::seed, std::to_string(scene.seed)},
          {tag::frame, std::to_string(scene.clock.frame)}};
}

RenderResult render(const Scene& scene, const RenderOptions& options) {
  return SequenceRenderer().render(scene, options);
}

SequenceRenderer::SequenceRenderer() : prepared_(std::make_unique<PreparedScene>()) {}
SequenceRenderer::~SequenceRenderer() = default;

RenderResult SequenceRenderer::render(const Scene& scene, const RenderOptions& options) {
  WholeFilm film(blank_image(scene, options), options.passes, scene);
  RenderStats stats = render_onto(film, scene, options);
  film.image.camera = camera_matrices(prepared_->framing.view);
  return {std::move(film.image), std::move(stats)};
}

RenderStats SequenceRenderer::render_strips(const Scene& scene, const RenderOptions& options,
                                            StripCallback take) {
  StripFilm film({.window = window_of(scene, options),
                  .sample_type = options.sample_type,
                  .has_alpha = scene.image.is_transparent(),
                  .strip_height = options.band_height,
                  .wants_digest = options.full_stats},
                 std::move(take));
  return render_onto(film, scene, options);
}

RenderStats SequenceRenderer::render_onto(Film& film, const Scene& scene,
                                          const RenderOptions& options) {
  const Stopwatch stopwatch;
  prepare(scene);
  return render_on(*prepared_, scene, options, stopwatch, film);
}

const PreparedScene& SequenceRenderer::prepare(Scene scene) {
  // If this throws, last_ stays empty, and the next scene reuses nothing.
  const std::optional<Scene> last = std::exchange(last_, std::nullopt);
  prepared_->set(scene, last ? &*last : nullptr);
  last_ = std::move(scene);
  return *prepared_;
}

std::vector<Warning> check_without_drawing(const Scene& scene) {
  PreparedScene prepared;
  prepared.set(scene);
  return warnings_of(scene, *prepared.land, *prepared.geometry, prepared.framing);
}

void check_image_memory(const Scene& scene, const RenderOptions& options) {
  // The budget holds the largest allowed picture, in 8 bits with alpha.
  constexpr Budget image_budget{4300, "MB of pixels"};
  const std::size_t pixel_bytes =
      Image(1, 1, options.sample_type, scene.image.is_transparent()).pixel_bytes() +
      sizeof(float) * options.passes.channel_count();
  const std::int64_t pixels = window_of(scene, options).area.pixel_count();
  enforce_budget(image_budget, static_cast<double>(pixels * pixel_bytes) / 1e6, "image",
                 "lower width and height, or render it in tiles");
}

}  // namespace ramify
