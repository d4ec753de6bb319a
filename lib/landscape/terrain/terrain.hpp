// Tessellates the land (the height field; see Land), and the water's surface, for one camera view.
// The result, the terrain, is a quadtree of square patches, each split until its error on screen is
// about a pixel or less. The renderer draws it into sinks (consumers of primitives) for the image
// and the shadow maps.
#pragma once

#include <vector>

#include "landscape/terrain/terrain_patch.hpp"

namespace ramify {

/// The land as triangles. Fine patches are built on demand, and several threads may draw at once.
class Terrain {
 public:
  /// The mesh is fine where `view` looks, and coarse elsewhere, where it only casts shadows.
  /// `focus` is the depth of the point that the camera looks at. The map must outlive this object.
  Terrain(const CoverMap& map, const View& view, float focus, const LodThresholds& lod);

  /// Adds the patches that may be visible to the sink, as meshes.
  void draw(PrimitiveSink& sink) const;
  /// Adds the water's surface, if there is any, over each patch that dips below it.
  void draw_water(PrimitiveSink& sink) const;

  /// Returns the bounding box of each top-level patch.
  [[nodiscard]] std::vector<Box> top_level_boxes() const;

 private:
  /// Returns the quadtree's top-level squares. They are computed up front; the rest are built only
  /// where a sink looks.
  [[nodiscard]] std::vector<GroundSquare> root_squares() const;
  /// Builds the patch of a square, and decides whether it is split.
  [[nodiscard]] Quadtree<TerrainPatch>::Cell build_cell(const GroundSquare& square) const;

  /// True if the camera may see the patch, directly or reflected in the water.
  [[nodiscard]] bool is_in_view(const TerrainPatch& patch) const;
  /// Returns the distance from the eye, but at least focus_ / near_focus_divisor (see terrain.cpp).
  [[nodiscard]] float distance_to(const TerrainPatch& patch) const;
  /// Returns the pixels per world unit at the patch's nearest point.
  [[nodiscard]] float scale_at(const TerrainPatch& patch) const;
  /// True if the patch should be split because of its size, however flat it is.
  [[nodiscard]] bool is_too_large(const TerrainPatch& patch) const;
  /// True if the patch should be split because its error would be visible.
  [[nodiscard]] bool is_too_rough(const TerrainPatch& patch) const;

  const CoverMap& map_;
  const Land& land_;
  View view_;
  float focus_;
  /// LodThresholds::flatness, the tolerance in pixels.
  float flatness_;
  /// The camera's frustum and, if there is water, that of its reflection.
  std::vector<Frustum> frusta_;
  std::vector<GroundSquare> roots_;
  Quadtree<TerrainPatch> patches_;
};

}  // namespace ramify
