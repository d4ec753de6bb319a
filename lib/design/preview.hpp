// A tree's bare skeleton as depth-cued vectors, quick enough to follow a slider.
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

class Previewer {
 public:
  Previewer();
  Previewer(const Previewer&) = delete;
  Previewer& operator=(const Previewer&) = delete;
  ~Previewer();

  /// Takes the land and the subject from this scene, as its full picture would. They then hold
  /// still while its genes change. Throws InputError for a scene past the limits.
  void settle_on(const Scene& scene);

  /// After that: the view of a scene like it, at that scene's own size.
  [[nodiscard]] Framing framing_of(const Scene& scene) const;

  /// One object of such a scene, which must be a tree, at rest. Throws InputError if it is past the
  /// limits.
  Image draw(const Scene& scene, int object);

  /// Of the scene that it has settled on.
  [[nodiscard]] const Land& land() const { return land_; }
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }
  [[nodiscard]] const TopologyCache& topologies() const { return topologies_; }

 private:
  struct Worker;

  Land land_;
  Subject subject_;
  std::vector<Warning> warnings_;
  TopologyCache topologies_;
  std::deque<StrokeBins> parts_;
  /// By thread.
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace ramify
