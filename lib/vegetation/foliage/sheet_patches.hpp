// Draws the surfaces of a plant that are meshes instead of textured quads: its sheet (a coloured
// grid of points, such as the blade of a single close-up leaf) and its polygons. PlantPrototype
// draws both into a sink (a consumer of primitives).
#pragma once

#include <vector>

#include "geometry/primitive_sink.hpp"
#include "vegetation/growth/grower.hpp"

namespace ramify {

/// A sheet divided into square patches, which are culled one by one. The smaller the sheet is on
/// screen, the fewer of its points are used.
class SheetPatches {
 public:
  /// The sheet must outlive this object. It may be empty.
  explicit SheetPatches(const Sheet& sheet);

  /// Returns the bounding sphere in the sheet's own coordinates. Its radius is 0 for an empty
  /// sheet.
  [[nodiscard]] const Sphere& bounds() const { return bounds_; }

  /// Draws the sheet with the position and orientation of `root`, the start of the plant's first
  /// segment. `scale` is the plant instance's, and `tint` multiplies its colours.
  void draw(const Shoot& root, float scale, const Color& tint, const Material& material,
            PrimitiveSink& sink) const;

 private:
  /// A patch's first point in the grid, and its bounds in the sheet's coordinates.
  struct Patch {
    int row;
    int column;
    Sphere bounds;
  };

  const Sheet& sheet_;
  std::vector<Patch> patches_;
  Sphere bounds_{};
};

/// Draws one of a plant's polygons. `shoot`, the state of growth where the polygon is attached,
/// gives its position, its orientation and, by its length, its scale.
void draw_polygon(const PolygonShape& shape, const Shoot& shoot, const Color& color,
                  const Material& material, PrimitiveSink& sink);

}  // namespace ramify
