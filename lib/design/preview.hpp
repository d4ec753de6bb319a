// The editor's live preview: a tree's limbs without foliage or lighting, drawn as thin lines that
// fade with depth, fast enough to follow a slider.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "design/stroke_bins.hpp"
#include "image/image.hpp"
#include "models/plants/tree/genome_skeleton.hpp"
#include "render/camera/framing.hpp"
#include "scene/warning.hpp"

namespace ramify {

/// Draws many variations of one "base scene": the scene as it was before the edit in progress, such
/// as the drag of a slider. It keeps what the variations share between calls. Call set_base_scene
/// first. Only one thread may use it at a time.
class Previewer {
 public:
  Previewer();
  Previewer(const Previewer&) = delete;
  Previewer& operator=(const Previewer&) = delete;
  ~Previewer();

  /// Computes the land (the ground's height at every point), the subject (what the camera must
  /// frame) and the warnings of the base scene, as a full render would. They stay fixed while the
  /// tree's parameters change, so that the camera holds still. Throws InputError if the scene is
  /// over the limits on size (docs/limits.md).
  void set_base_scene(const Scene& scene);

  /// Returns the view of a variation of the base scene: that variation's camera and image size,
  /// aimed at the base scene's subject.
  [[nodiscard]] Framing framing_of(const Scene& scene) const;

  /// Draws `scene.objects[object]`, which must be a tree, without wind. `scene` is a variation of
  /// the base scene. Throws InputError if the tree is over the limits on size.
  Image draw(const Scene& scene, int object);

  // The land and the warnings of the base scene.
  [[nodiscard]] const Land& land() const { return land_; }
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }
  /// Returns the cache that saves rebuilding a tree's topology list (which segments of its limbs
  /// grow from which) when an edit changes only other parameters, such as angles.
  [[nodiscard]] const TopologyCache& topologies() const { return topologies_; }

 private:
  /// One thread's buffers for rasterizing a band (a rectangle of the image).
  struct Worker;

  Land land_;
  Subject subject_;
  std::vector<Warning> warnings_;
  TopologyCache topologies_;
  /// The projected lines. The tree's branches are dealt into a fixed number of parts that are
  /// generated in parallel, and each part has an entry here.
  std::deque<StrokeBins> parts_;
  /// Indexed by thread.
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace ramify
