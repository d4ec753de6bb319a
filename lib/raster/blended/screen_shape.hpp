// Disks, polygons and motes after clipping and projection. Each is sorted and blended among the
// strokes, where one stands for it: from corner to corner of its bounds, or along a mote's path.
#pragma once

#include <span>
#include <vector>

#include "raster/blended/stroke.hpp"

namespace ramify {

/// A quantity that is linear across the picture.
struct Ramp {
  Vec2 origin{};
  float value = 0;
  Vec2 slope{};
};

/// In pixels.
struct ScreenShape {
  /// Without corners, it is a disk about the origin of `inverse_depth`.
  int first_corner = 0;
  int corner_count = 0;
  float radius = 0;
  float hole_radius = 0;
  float opacity = 1;
  Ramp inverse_depth{};
  /// How far it has turned to the colour of its material's gradient.
  Ramp fade{};
  /// It is a disk that moves from its stroke's start to its end. The rest is as for a Sprite.
  bool is_sprite = false;
  bool is_soft = false;
  bool adds_light = false;
};

/// The figures of one band.
class ScreenShapes {
 public:
  void clear();
  [[nodiscard]] bool empty() const { return screen_shapes_.empty(); }

  // Each is false if nothing of it is in `area`. Otherwise `stroke` stands for the new figure.
  bool add(const Disk& disk, const View& view, const PixelRect& area, Stroke& stroke);
  bool add(const Polygon& polygon, const View& view, const PixelRect& area, Stroke& stroke);
  bool add(const Sprite& sprite, const View& view, const PixelRect& area, Stroke& stroke);

  [[nodiscard]] const ScreenShape& of(const Stroke& stroke) const {
    return screen_shapes_[stroke.screen_shape - 1];
  }
  [[nodiscard]] std::span<const Vec2> corners_of(const ScreenShape& screen_shape) const {
    return std::span(corners_).subspan(screen_shape.first_corner, screen_shape.corner_count);
  }

 private:
  void keep(ScreenShape screen_shape, const Fill& fill, const View& view, Stroke& stroke);
  void project(std::span<const Vec3> corners, const View& view);

  std::vector<ScreenShape> screen_shapes_;
  std::vector<Vec2> corners_;
  /// Of the polygon at hand.
  std::vector<Vec3> before_lens_;
  std::vector<ScreenPoint> projected_;
};

}  // namespace ramify
