// The whole pipeline: a checked Scene in, an Image out.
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

/// How to render. But for the sample type, nothing here changes a pixel.
struct RenderOptions {
  SampleType sample_type = SampleType::uint8;
  /// Only this part of the picture, which must lie inside it.
  std::optional<PixelRect> region{};
  Passes passes{};
  /// Counting every segment costs a walk of its own, so that and the digest are found only on
  /// request.
  bool full_stats = false;
  /// The size of a band in pixels; multiples of 8.
  int band_width = 256;
  int band_height = 128;
  /// Told the fraction done, from one thread at a time. It may throw, to give the picture up.
  std::function<void(double)> progress{};
  /// Told what in the scene is surely not meant, before anything is drawn.
  std::function<void(const Warning&)> warn{};
};

struct StageTime {
  std::string stage;
  double seconds = 0;
};

struct RenderStats {
  std::int64_t segments = 0;
  /// Primitives handed to the rasterizer for the picture; one that spans two bands counts twice.
  std::int64_t primitives = 0;
  std::int64_t topology_nodes = 0;
  std::int64_t table_entries = 0;
  std::int64_t particles = 0;
  std::string pixel_digest;
  /// What was not made again, because the image before had it the same.
  std::vector<std::string> kept;
  std::vector<StageTime> stages;
};

struct RenderResult {
  /// Tagged with what it is a picture of.
  Image image;
  RenderStats stats;
};

/// Renders on the threads of the enclosing with_threads, or on every core. Throws InputError for a
/// scene past the limits.
RenderResult render(const Scene& scene, const RenderOptions& options = {});

/// What a file records of its scene: the revision of ramify, and the scene's meaning, seed and
/// frame.
Tags tags_of(const Scene& scene);

/// The part of the picture that is rendered.
ImageWindow window_of(const Scene& scene, const RenderOptions& options);

class PreparedScene;

/// Renders one scene after another, to the pixels that `render` gives for each. What they have in
/// common is made only once.
class SequenceRenderer {
 public:
  SequenceRenderer();
  SequenceRenderer(const SequenceRenderer&) = delete;
  SequenceRenderer& operator=(const SequenceRenderer&) = delete;
  ~SequenceRenderer();

  RenderResult render(Scene scene, const RenderOptions& options = {});
  /// Never holds the whole picture. There are no passes.
  RenderStats render_strips(Scene scene, const RenderOptions& options, StripCallback take);

 private:
  RenderStats render_onto(Film& film, Scene scene, const RenderOptions& options);

  std::unique_ptr<PreparedScene> prepared_;
  std::optional<Scene> last_;
};

/// Grows the scene's objects without drawing them, and throws the InputError that render would.
/// Returns the warnings that it would give.
std::vector<Warning> check_growth(const Scene& scene);

/// Throws InputError if the whole image, with its passes, would be past the budget of memory.
void check_image_memory(const Scene& scene, const RenderOptions& options);

}  // namespace ramify
