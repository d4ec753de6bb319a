// Small 3D models of leaves, shoots of needles, flowers and fruit, for organs that are large on
// screen. OrganPrototype keeps a few of each kind, and OrganPainter places them. Each has about the
// area and the mean colour of the card (a textured quad) that takes over as it gets smaller.
//
// A model is one unit in size. Its Y axis is a leaf's midrib or a fruit's axis, away from the
// stalk, and its Z axis is the normal of a leaf's upper side or of a flower's face.
#pragma once

#include <vector>

#include "core/random.hpp"
#include "geometry/grid_mesh.hpp"
#include "models/plants/organ.hpp"

namespace ramify {

struct OrganMesh {
  /// A vertex's colour is the organ's own times `tint`, plus `added`.
  struct Paint {
    Color tint{1};
    Color added{0};

    /// Returns a colour that does not depend on the organ's.
    static Paint fixed(const Color& color) { return {Color{0}, color}; }
  };
  struct Point {
    Vec3 position{};
    Vec3 normal{};
    Paint paint{};
    /// For a leaf: the u and v of its card texture.
    Vec2 texture{};
  };

  std::vector<Point> points;
  std::vector<Triangle> triangles;

  /// Adds a grid of cells. `point_at(u, v)` gives its points, for u and v from 0 to 1, and their
  /// normals are found here: the front is on the side from which u turns anticlockwise to v.
  template <class PointAt>
  void add_surface(int u_cells, int v_cells, const PointAt& point_at) {
    constexpr float step = 0.01F;
    const auto first = static_cast<int>(points.size());
    for (int row = 0; row <= v_cells; ++row) {
      for (int column = 0; column <= u_cells; ++column) {
        const Vec2 at = Vec2{column, row} / Vec2{u_cells, v_cells};
        // The differences are taken just inside the edge, where a surface may shrink to a point.
        const Vec2 inner = glm::clamp(at, 2 * step, 1 - 2 * step);
        const auto slope = [&](Vec2 along) {
          return point_at(inner.x + along.x, inner.y + along.y).position -
                 point_at(inner.x - along.x, inner.y - along.y).position;
        };
        points.push_back(point_at(at.x, at.y));
        points.back().normal =
            direction_or(glm::cross(slope({step, 0}), slope({0, step})), world_up);
        const int corner = first + row * (u_cells + 1) + column;
        if (row < v_cells && column < u_cells)
          add_quad(triangles, corner, corner + 1, corner + u_cells + 2, corner + u_cells + 1);
      }
    }
  }

  /// Adds a spheroid, or the part of it from its `axis` end down to `extent` of the way to the
  /// other. `axis` has the length of that half axis. `paint_at` takes the fraction of that way.
  template <class PaintAt>
  void add_spheroid(const Vec3& center, const Vec3& axis, float radius, int sides, float extent,
                    const PaintAt& paint_at) {
    const Vec3 unit = glm::normalize(axis);
    const Vec3 across = perpendicular(unit) * radius;
    const int rows = std::max(ceil_to_int(extent * to_float(sides) / 2), 2);
    add_surface(rows, sides, [&](float u, float v) {
      const Vec2 down = on_circle(u * extent / 2);
      const Vec2 around = on_circle(v) * down.y;
      return Point{.position = center + axis * down.x + across * around.x +
                               glm::cross(unit, across) * around.y,
                   .paint = paint_at(u * extent)};
    });
  }

  /// Adds a narrow, pointed strip, such as a needle. `half_width` is a vector across its widest
  /// part.
  void add_sliver(const Vec3& base, const Vec3& run, const Vec3& half_width,
                  const Paint& base_paint, const Paint& tip_paint);
};

/// Models come in this many levels of detail, from 0 for the coarsest.
inline constexpr int organ_mesh_levels = 3;

// Each of these returns one model, which `key` makes individual. A leaf is a sheet that its card
// texture cuts to shape, and a shoot of needles or a spray has about the given area.
OrganMesh leaf_mesh(const Organ& organ, int level, RandomKey key);
OrganMesh needles_mesh(const Organ& organ, float area, int level, RandomKey key);
OrganMesh spray_mesh(const Organ& organ, float area, int level, RandomKey key);
OrganMesh flower_mesh(const Organ& organ, int level, RandomKey key);
OrganMesh bud_mesh(const Organ& organ, int level);
OrganMesh fruit_mesh(const Organ& organ, int level, RandomKey key);

/// A closed bud is this fraction of its flower's diameter long.
inline constexpr float bud_size = 0.36F;

}  // namespace ramify
