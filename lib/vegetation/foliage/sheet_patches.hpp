// Draws the surfaces of a plant that are meshes instead of cards: its sheet (a coloured grid of
// points, such as the blade of a single close-up leaf) and its polygons. PlantPrototype uses both.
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

  /// Draws the sheet at the position and in the frame of `root`, the plant's first shoot. `tint`
  /// multiplies its colours.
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

/// Draws a polygon node of a skeleton, at the shoot's position, in its frame and scaled by its
/// length.
void draw_polygon(const PolygonShape& shape, const Shoot& shoot, const Color& color,
                  const Material& material, PrimitiveSink& sink);

}  // namespace ramify
