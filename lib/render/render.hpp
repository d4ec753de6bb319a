// The renderer's entry points, which run the whole pipeline from a checked Scene to an Image:
// prepare the scene, draw its shadows, and render its bands (rectangles of the picture) on every
// thread into a Film, which collects their pixels.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "film/film.hpp"
#include "image/image.hpp"
#include "scene/scene.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// How to render. Except for the sample type, no option changes the value of a pixel.
struct RenderOptions {
  SampleType sample_type = SampleType::uint8;
  /// The part of the picture to render, which must lie inside it. By default, all of it.
  std::optional<PixelRect> region{};
  /// The compositing passes (extra channels, such as depth and normals) to add to the image.
  Passes passes{};
  /// Also fills in RenderStats::segments and pixel_digest. Counting the segments takes an extra
  /// traversal of every plant.
  bool full_stats = false;
  /// The size of a band in pixels; multiples of 8.
  int band_width = 256;
  int band_height = 128;
  /// Called with the fraction done, from one thread at a time. It may throw to cancel the render.
  std::function<void(double)> progress{};
  /// Called with each warning about the scene, before anything is drawn.
  std::function<void(const Warning&)> warn{};
};

/// The wall-clock time of one stage of the pipeline.
struct StageTime {
  std::string stage;
  double seconds = 0;
};

/// What `render --stats` reports; docs/command-line.md describes each figure.
struct RenderStats {
  /// The wood segments of all plants and the lines of all drawings, visible or not.
  std::int64_t segments = 0;
  /// Primitives handed to the rasterizer for the picture; one that spans two bands counts twice.
  std::int64_t primitives = 0;
  /// The total sizes of the plants' topology lists (what grows from what) and geometry tables (the
  /// transforms that place it); see Skeleton.
  std::int64_t topology_nodes = 0;
  std::int64_t table_entries = 0;
  std::int64_t particles = 0;
  /// Where the sun is, in degrees, whether the scene gives its angles or its time and place.
  float sun_elevation = 0;
  float sun_azimuth = 0;
  /// Where the camera is, whether or not the scene places it; see placed_camera.
  Camera camera;
  /// A hash of the pixels; empty without RenderOptions::full_stats.
  std::string pixel_digest;
  /// In a sequence, the parts of the prepared scene that were reused from the image before.
  std::vector<std::string> kept;
  std::vector<StageTime> stages;
};

struct RenderResult {
  /// Carries the camera, and the tags of tags_of.
  Image image;
  RenderStats stats;
};

/// Renders on the threads of the enclosing with_threads (core/system/parallel.hpp), or on every
/// core. Throws InputError for a scene that is over a Budget (models/common/budget.hpp).
RenderResult render(const Scene& scene, const RenderOptions& options = {});

/// Returns the metadata that a file records about its scene: the revision of ramify, a hash of the
/// scene's values, the seed and the frame.
Tags tags_of(const Scene& scene);

/// Returns the region to be rendered, together with the size of the whole picture.
ImageWindow window_of(const Scene& scene, const RenderOptions& options);

class PreparedScene;

/// Renders one scene after another, such as the frames of an animation. Each gets the pixels that
/// `render` would give it, but the land, plants, sky and shadows are reused while they are
/// unchanged.
class SequenceRenderer {
 public:
  SequenceRenderer();
  SequenceRenderer(const SequenceRenderer&) = delete;
  SequenceRenderer& operator=(const SequenceRenderer&) = delete;
  ~SequenceRenderer();

  RenderResult render(const Scene& scene, const RenderOptions& options = {});
  /// Passes the picture to `take` in horizontal strips, and never holds all of it in memory.
  /// Compositing passes are not supported.
  RenderStats render_strips(const Scene& scene, const RenderOptions& options, StripCallback take);
  /// Renders into a film of the caller's own.
  RenderStats render_onto(Film& film, const Scene& scene, const RenderOptions& options);
  /// Does the first stage of a render alone, without the shadows. The result is valid until the
  /// next call of any method.
  const PreparedScene& prepare(Scene scene);

 private:
  std::unique_ptr<PreparedScene> prepared_;
  /// The scene that prepared_ holds; empty at first, and after preparing one threw.
  std::optional<Scene> last_;
};

/// Prepares the scene without drawing it. Throws the InputError that `render` would throw, and
/// returns the warnings that it would give.
std::vector<Warning> check_without_drawing(const Scene& scene);

/// Throws InputError if the whole image, with its passes, would be over image_budget (see
/// render.cpp).
void check_image_memory(const Scene& scene, const RenderOptions& options);

}  // namespace ramify
