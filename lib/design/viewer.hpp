// Renders the editor's pictures of one scene as it changes. Whatever an edit leaves alone, such as
// the plants while the sun moves, is kept from the picture before.
#pragma once

#include <functional>
#include <vector>

#include "design/layout.hpp"
#include "render/render.hpp"

namespace ramify {

/// What shows at each pixel of a picture.
class ObjectMap {
 public:
  struct Pixel {
    /// An index into the scene's objects, or ground_object or water_object (models/world.hpp). It
    /// is empty for the background.
    std::optional<int> object{};
    /// The distance along the camera's axis.
    float depth = 0;
  };

  ObjectMap(int width, int height);

  void store(int x, int y, const Pixel& pixel) { pixels_[y * width_ + x] = pixel; }
  /// Returns what a click at a place (see Layout) is aimed at. An object within a few pixels is
  /// preferred to the ground and the sky, since a crown is full of gaps and a twig is hard to hit.
  [[nodiscard]] Pixel aimed_at(Vec2 place) const;

 private:
  int width_;
  int height_;
  std::vector<Pixel> pixels_;
};

/// Only one thread may use a Viewer at a time. Its methods throw InputError for a scene that is
/// over the limits on size (docs/limits.md).
class Viewer {
 public:
  /// See RenderOptions::progress.
  using Progress = std::function<void(double)>;

  /// Grows the scene, as the first stage of a draft would.
  Layout lay_out(const Scene& scene);

  struct Draft {
    Image image;
    ObjectMap map;
  };
  /// Renders a small picture at the lowest quality, fast enough to follow a drag.
  Draft draft(const Scene& scene, const Progress& progress = {});

  /// Returns the picture that `render` would.
  Image picture(const Scene& scene, const Progress& progress = {});

 private:
  SequenceRenderer renderer_;
};

/// Shrinks a scene's image, keeping its aspect ratio, until its longer side fits `side` pixels.
Scene shrunk_to_fit(Scene scene, int side);

}  // namespace ramify
