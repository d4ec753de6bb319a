// A Drawing is the 2D vector artwork that every FlatModel produces: a list of marks (lines,
// circles and polygons) in a plane, each painted over those before it. Marks are unlit, so they
// keep their exact colours. geometry/drawing_geometry.hpp turns a Drawing into the renderer's
// primitives.
//
// In the drawing's own coordinates, X runs to the right and Y up.
#pragma once

#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "core/color.hpp"
#include "core/rotation.hpp"

namespace ramify {

/// The budget for the number of marks in one drawing.
inline constexpr int max_marks = 5'000'000;

/// A straight line with round caps.
struct Line {
  Vec2 from{};
  Vec2 to{};
  float width = 0;
  Color color{};
};

/// A filled disk, or a ring if `hole_radius` is above 0.
struct Circle {
  Vec2 center{};
  float radius = 0;
  float hole_radius = 0;
  Color color{};
  float opacity = 1;
};

/// A filled polygon, which need not be convex. Its corners are `corner_count` consecutive entries
/// of Drawing::corners, starting at the index `first_corner`.
struct Patch {
  int first_corner = 0;
  int corner_count = 0;
  Color color{};
  float opacity = 1;
};

using Mark = std::variant<Line, Circle, Patch>;

/// A vertical gradient over a drawing's circles and patches. Each has its own colour at the Y
/// coordinate `from_height`, and blends to `color` at `to_height`.
struct Fade {
  Color color{};
  float from_height = 0;
  float to_height = 0;
};

/// The marks of one flat object, and their placement in the world.
struct Drawing {
  /// The marks in painting order. Rendering is fastest if neighbours in this list are also close
  /// together in the plane.
  std::vector<Mark> marks{};
  /// The corners of all the patches.
  std::vector<Vec2> corners{};
  /// True if the circles and patches meet edge to edge, so that their coverages of a pixel must be
  /// added. Blending them one over another would let the background show along shared edges.
  bool is_mosaic = false;
  std::optional<Fade> fade{};

  // The transform from the drawing's XY plane to the world: scale, then rotation, then translation.
  Vec3 position{0};
  Rotation rotation = no_rotation;
  float scale = 1;
  /// The index of the scene object that this drawing came from.
  int object = 0;

  /// Appends a filled polygon whose corners are `outline`.
  void add_patch(std::span<const Vec2> outline, const Color& color, float opacity = 1) {
    marks.emplace_back(
        Patch{static_cast<int>(corners.size()), static_cast<int>(outline.size()), color, opacity});
    corners.insert(corners.end(), outline.begin(), outline.end());
  }
  /// Returns the corners of one of this drawing's patches.
  [[nodiscard]] std::span<const Vec2> outline_of(const Patch& patch) const {
    return std::span(corners).subspan(patch.first_corner, patch.corner_count);
  }
};

}  // namespace ramify
