// The land as a height field: square patches, split until they are true to a fraction of a pixel.
#pragma once

#include <vector>

#include "landscape/terrain/terrain_patch.hpp"

namespace ramify {

class Terrain {
 public:
  /// Fine where `view` looks, and coarse elsewhere, where it only casts shadows. `focus` is the
  /// depth of the subject.
  Terrain(const Land& land, const View& view, float focus, const LodThresholds& lod);

  void draw(PrimitiveSink& sink) const;
  /// The surface of the water, if there is any.
  void draw_water(PrimitiveSink& sink) const;

  /// Around each of the coarsest patches.
  [[nodiscard]] std::vector<Box> extents() const;

 private:
  /// These are found at once, and split further only where a canvas looks.
  [[nodiscard]] std::vector<GroundSquare> coarsest_squares() const;
  [[nodiscard]] Quadtree<TerrainPatch>::Cell survey(const GroundSquare& square) const;

  [[nodiscard]] bool is_in_view(const TerrainPatch& patch) const;
  [[nodiscard]] float distance_to(const TerrainPatch& patch) const;
  /// Pixels a unit of length.
  [[nodiscard]] float scale_at(const TerrainPatch& patch) const;
  [[nodiscard]] bool is_too_large(const TerrainPatch& patch) const;
  [[nodiscard]] bool is_too_rough(const TerrainPatch& patch) const;

  const Land& land_;
  View view_;
  float focus_;
  float flatness_;
  /// The view's, and its mirror image's.
  std::vector<Frustum> frusta_;
  std::vector<GroundSquare> coarsest_;
  Quadtree<TerrainPatch> patches_;
};

}  // namespace ramify
