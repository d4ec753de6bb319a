// What every flat model produces: marks in a plane, each drawn over those before it, in exactly
// their colours. X runs to the right and Y up.
#pragma once

#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "core/color.hpp"
#include "core/rotation.hpp"

namespace ramify {

/// The most marks that one drawing may have.
inline constexpr int max_marks = 5'000'000;

/// With round ends.
struct Line {
  Vec2 from{};
  Vec2 to{};
  float width = 0;
  Color color{};
};

/// A disk, or with a hole a ring.
struct Circle {
  Vec2 center{};
  float radius = 0;
  float hole_radius = 0;
  Color color{};
  float opacity = 1;
};

/// A filled polygon, whose corners are a run of Drawing::corners. It need not be convex.
struct Patch {
  int first_corner = 0;
  int corner_count = 0;
  Color color{};
  float opacity = 1;
};

using Mark = std::variant<Line, Circle, Patch>;

/// Circles and patches have their own colour at one height, and turn to this one at another.
struct Fade {
  Color color{};
  float from_height = 0;
  float to_height = 0;
};

struct Drawing {
  /// Drawing is fastest when marks that are near in this list are near in the plane.
  std::vector<Mark> marks{};
  std::vector<Vec2> corners{};
  /// Its circles and patches do not overlap, so no background may show where two of them meet.
  bool is_mosaic = false;
  std::optional<Fade> fade{};

  /// Where its plane lies in the world.
  Vec3 position{0};
  Rotation rotation = no_rotation;
  float scale = 1;
  int object = 0;

  void add_patch(std::span<const Vec2> outline, const Color& color, float opacity = 1) {
    marks.emplace_back(
        Patch{static_cast<int>(corners.size()), static_cast<int>(outline.size()), color, opacity});
    corners.insert(corners.end(), outline.begin(), outline.end());
  }
  [[nodiscard]] std::span<const Vec2> outline_of(const Patch& patch) const {
    return std::span(corners).subspan(patch.first_corner, patch.corner_count);
  }
};

}  // namespace ramify
