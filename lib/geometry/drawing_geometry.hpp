// Turns a world's flat (2D) drawings into primitives: each Line becomes a Vector, each Circle a
// Disk, and each Patch a Polygon. Those three are a drawing's marks; see models/flat/drawing.hpp.
// The renderer and the exporters receive the primitives through a sink (a PrimitiveSink).
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "models/flat/drawing.hpp"

namespace ramify {

/// All the drawings of a world, each with a bounding hierarchy for culling.
class DrawingGeometry {
 public:
  /// The drawings must outlive this object. Those without marks are ignored.
  explicit DrawingGeometry(std::span<const Drawing> drawings);

  /// Adds the marks that may be visible to the sink, in painting order.
  void draw(PrimitiveSink& sink) const;

  /// Returns what the camera should frame: the four corners of each drawing, as tiny spheres.
  [[nodiscard]] std::span<const Sphere> subject() const { return subject_; }
  /// Returns, for each drawing, the index of its scene object and its world-space bounding box.
  [[nodiscard]] std::span<const std::pair<int, Box>> object_boxes() const { return object_boxes_; }
  /// Returns the number of line marks in all the drawings.
  [[nodiscard]] std::int64_t count_lines() const;

 private:
  class Painter;

  /// One drawing, with its material and its bounding hierarchy.
  struct PreparedDrawing {
    const Drawing& drawing;
    Material material;
    /// levels[0] has a bounding sphere for each run of consecutive marks, levels[1] one for each
    /// run of those spheres, and so on up to a single sphere. Marks must be painted in order, so
    /// they are grouped by index and not by position.
    std::vector<std::vector<Sphere>> levels{};
  };

  /// A deque, because primitives point at the materials, which therefore must not move.
  std::deque<PreparedDrawing> drawings_;
  std::vector<Sphere> subject_;
  std::vector<std::pair<int, Box>> object_boxes_;
};

}  // namespace ramify
