#include "export/svg/page_clipping.hpp"

#include <algorithm>

#include "raster/clip.hpp"

namespace ramify {

bool Page::contains(Vec2 point, float margin) const {
  return std::min(point.x, point.y) >= margin && point.x + margin <= size.x &&
         point.y + margin <= size.y;
}

// Liang and Barsky's clipping.
std::optional<std::pair<float, float>> Page::span_of(Vec2 start, Vec2 end) const {
  float enters = 0;
  float leaves = 1;
  for (int axis = 0; axis < 2; ++axis) {
    const float run = end[axis] - start[axis];
    if (run == 0) {
      if (start[axis] < 0 || start[axis] > size[axis]) return std::nullopt;
      continue;
    }
    const float at_zero = -start[axis] / run;
    const float at_size = (size[axis] - start[axis]) / run;
    enters = std::max(enters, std::min(at_zero, at_size));
    leaves = std::min(leaves, std::max(at_zero, at_size));
  }
  return enters <= leaves ? std::optional(std::pair{enters, leaves}) : std::nullopt;
}

PageOutline Page::clipped(std::span<const Vec2> outline) const {
  std::vector<Vec3> corners(outline.size());
  std::ranges::transform(outline, corners.begin(), [](Vec2 corner) { return Vec3{corner, 0}; });
  for (int edge = 0; edge < 4; ++edge) {
    const int axis = edge / 2;
    std::vector<Vec3> kept;
    clip_polygon(
        corners,
        [&](const Vec3& point) { return edge % 2 == 0 ? point[axis] : size[axis] - point[axis]; },
        [&kept](const Vec3& corner) { kept.push_back(corner); });
    corners = std::move(kept);
  }
  PageOutline result(corners.size() < 3 ? 0 : corners.size());
  for (std::size_t index = 0; Vec2 & corner : result) corner = clamped(corners[index++]);
  return result;
}

void append_arc(Vec2 center, Vec2 radial, float turns, PageOutline& outline) {
  // A chord of a circle strays from it by radius * angle^2 / 8.
  constexpr float flatness = 0.05F;
  constexpr int max_chords = 4096;
  const float angle = std::sqrt(8 * flatness / std::max(glm::length(radial), flatness));
  const int chords = std::clamp(ceil_to_int(2 * pi * std::abs(turns) / angle), 4, max_chords);
  for (int point = 0; point <= chords; ++point) {
    const Vec2 turn = on_circle(turns * to_float(point) / to_float(chords));
    outline.push_back(center + radial * turn.x + Vec2{-radial.y, radial.x} * turn.y);
  }
}

}  // namespace ramify
