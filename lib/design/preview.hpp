// The editor's live preview: a tree's limbs without foliage or lighting, drawn as thin lines that
// fade with depth, fast enough to follow a slider.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "design/layout.hpp"
#include "design/stroke_bins.hpp"
#include "image/image.hpp"
#include "models/plants/tree/genome_skeleton.hpp"

namespace ramify {

/// Keeps between previews what they have in common. Only one thread may use it at a time.
class Previewer {
 public:
  Previewer();
  Previewer(const Previewer&) = delete;
  Previewer& operator=(const Previewer&) = delete;
  ~Previewer();

  /// Draws `scene.objects[object]`, which must be a tree, without wind. `layout` is that of the
  /// scene before the edit in progress, such as the drag of a slider, so that the camera holds
  /// still. Throws InputError if the tree is over the limits on size.
  Image draw(const Scene& scene, int object, const Layout& layout);

  /// Returns the cache that saves rebuilding a tree's topology list (which segments of its limbs
  /// grow from which) when an edit changes only other parameters, such as angles.
  [[nodiscard]] const TopologyCache& topologies() const { return topologies_; }

 private:
  /// One thread's buffers for rasterizing a band (a rectangle of the image).
  struct Worker;

  TopologyCache topologies_;
  /// The projected lines. The tree's branches are dealt into a fixed number of parts that are
  /// generated in parallel, and each part has an entry here.
  std::deque<StrokeBins> parts_;
  /// Indexed by thread.
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace ramify
