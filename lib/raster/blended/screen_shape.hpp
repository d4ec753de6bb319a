// Disks, polygons and sprites (motion-blurred particles) after clipping and projection. Each shape
// gets a placeholder Stroke (a projected thin line), so that it is sorted and blended together with
// the real lines. The placeholder runs between opposite corners of the shape's bounds, or along a
// sprite's path. Band and the SVG exporter each keep a ScreenShapes.
#pragma once

#include <span>
#include <vector>

#include "raster/blended/stroke.hpp"

namespace ramify {

/// A linear function of position in the image: value + dot(position - origin, slope), in pixels.
struct Ramp {
  Vec2 origin{};
  float value = 0;
  Vec2 slope{};
};

/// The geometry of one projected shape, in pixels. Its colour and material are in its Stroke.
struct ScreenShape {
  /// A polygon's range in the list of corners that ScreenShapes keeps. A disk or a sprite has no
  /// corners.
  int first_corner = 0;
  int corner_count = 0;
  /// The radius of a disk or a sprite. A disk's centre is `inverse_depth.origin`.
  float radius = 0;
  /// The inner radius, which makes a disk a ring.
  float hole_radius = 0;
  float opacity = 1;
  /// The inverse depth (greater is nearer) across a disk or a polygon. A sprite takes its depth
  /// from its stroke.
  Ramp inverse_depth{};
  /// Position along the material's gradient: 0 at the shape's own colour, and 1 at the gradient's.
  Ramp fade{};
  /// True for a disk that moves from its stroke's start to its end while the shutter is open.
  bool is_sprite = false;
  /// True for a sprite whose opacity falls to 0 at its edge.
  bool is_soft = false;
  /// True for a sprite that adds its colour to what is behind it, and hides nothing.
  bool adds_light = false;
};

/// The list of shapes in one band (a rectangle of the image), or in one SVG picture.
class ScreenShapes {
 public:
  void clear();
  [[nodiscard]] bool empty() const { return screen_shapes_.empty(); }

  // Each of these projects and stores a shape, and fills `stroke` as its placeholder. It returns
  // false, and stores nothing, if the shape is clipped away or is outside `area`.
  bool add(const Disk& disk, const View& view, const PixelRect& area, Stroke& stroke);
  bool add(const Polygon& polygon, const View& view, const PixelRect& area, Stroke& stroke);
  bool add(const Sprite& sprite, const View& view, const PixelRect& area, Stroke& stroke);

  /// Returns the shape for which `stroke` is the placeholder.
  [[nodiscard]] const ScreenShape& of(const Stroke& stroke) const {
    return screen_shapes_[stroke.screen_shape - 1];
  }
  /// Returns a polygon's corners in pixels, or an empty span for another shape.
  [[nodiscard]] std::span<const Vec2> corners_of(const ScreenShape& screen_shape) const {
    return std::span(corners_).subspan(screen_shape.first_corner, screen_shape.corner_count);
  }

 private:
  /// Stores a shape, and completes its placeholder.
  void store_shape(ScreenShape screen_shape, const Fill& fill, const View& view, Stroke& stroke);
  /// Clips a polygon to the view's near plane and to View::floor (the water level, in a
  /// reflection), and projects it into `projected_`.
  void project(std::span<const Vec3> corners, const View& view);

  std::vector<ScreenShape> screen_shapes_;
  std::vector<Vec2> corners_;
  /// Scratch space for `project`: the polygon after clipping to the near plane.
  std::vector<Vec3> near_clipped_;
  std::vector<ScreenPoint> projected_;
};

}  // namespace ramify
