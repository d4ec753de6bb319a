// The editor's live preview: a tree's limbs without foliage or lighting, drawn as vectors that fade
// with depth, fast enough to follow a slider.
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

/// Draws many variations of one "base scene", and keeps what they share between calls. Call
/// set_base_scene first. Only one thread may use it at a time.
class Previewer {
 public:
  Previewer();
  Previewer(const Previewer&) = delete;
  Previewer& operator=(const Previewer&) = delete;
  ~Previewer();

  /// Computes the terrain, the subject (what the camera must frame) and the warnings of the base
  /// scene, as a full render would. They stay fixed while genes change, so that the camera holds
  /// still. Throws InputError if the scene is over the limits on size.
  void set_base_scene(const Scene& scene);

  /// Returns the view of a variation of the base scene: that variation's camera and image size,
  /// aimed at the base scene's subject.
  [[nodiscard]] Framing framing_of(const Scene& scene) const;

  /// Draws `scene.objects[object]`, which must be a tree, without wind. `scene` is a variation of
  /// the base scene. Throws InputError if the tree is over the limits on size.
  Image draw(const Scene& scene, int object);

  // The terrain and the warnings of the base scene.
  [[nodiscard]] const Land& land() const { return land_; }
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }
  /// Returns the cache that saves rebuilding a topology list when only geometric genes change.
  [[nodiscard]] const TopologyCache& topologies() const { return topologies_; }

 private:
  /// One thread's buffers for rasterizing a band.
  struct Worker;

  Land land_;
  Subject subject_;
  std::vector<Warning> warnings_;
  TopologyCache topologies_;
  /// One sink for each part of the walk, so that the parts can run in parallel.
  std::deque<StrokeBins> parts_;
  /// Indexed by thread.
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace ramify
