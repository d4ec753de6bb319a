// A world's flat drawings as primitives: lines become vectors, circles disks, and patches polygons.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "geometry/primitive_sink.hpp"
#include "models/flat/drawing.hpp"

namespace ramify {

class DrawingGeometry {
 public:
  /// The drawings must outlive it.
  explicit DrawingGeometry(std::span<const Drawing> drawings);

  void draw(PrimitiveSink& sink) const;

  /// The corners of each drawing.
  [[nodiscard]] std::span<const Sphere> subject() const { return subject_; }
  /// Of each drawing that has marks: its object, and a box around it.
  [[nodiscard]] std::span<const std::pair<int, Box>> extents() const { return extents_; }
  [[nodiscard]] std::int64_t count_lines() const;

 private:
  class Painter;

  struct Page {
    const Drawing& drawing;
    Material material;
    /// Around runs of marks, then around runs of those runs, and so on up to a single one. Marks
    /// must be drawn in their order, so they are grouped by that and not by place.
    std::vector<std::vector<Sphere>> levels{};
  };

  /// Primitives point at their materials, so these must stay where they are.
  std::deque<Page> pages_;
  std::vector<Sphere> subject_;
  std::vector<std::pair<int, Box>> extents_;
};

}  // namespace ramify
