// Collects the wood of one plant as a mesh part in which every limb is a closed solid, with the
// texture coordinates of its bark.
#pragma once

#include <optional>

#include "export/bark/bark_atlas.hpp"
#include "export/mesh/closed_surface.hpp"
#include "export/mesh/plant_at_origin.hpp"

namespace ramify {

class LimbSolids {
 public:
  /// `atlases` must outlive this object.
  LimbSolids(const PlantAtOrigin& plant, BarkAtlases& atlases);

  /// Adds a patch of a limb's surface.
  void add(const Mesh& mesh);
  /// Caps every open end. No patch may be added afterward.
  void close();
  [[nodiscard]] std::int64_t triangle_count() const { return std::ssize(part_.indices) / 3; }
  /// Returns the closed part, without a name.
  [[nodiscard]] MeshPart finish() &&;

 private:
  /// Returns the index of a vertex at a point of `surface_`, adding it unless it is there already.
  std::uint32_t vertex_at(std::uint32_t point, MeshVertex vertex, Vec2 tiling_uv);
  void cap(std::span<const std::uint32_t> rim);

  /// It is null for an unlit plant, which has no bark.
  BarkAtlas* atlas_;
  float trunk_radius_;
  float bark_offset_;
  ClosedSurface surface_;
  /// Its indices are in the order of the corners of `surface_`.
  MeshPart part_;
  /// The vertices at one point are a linked list. These hold each point's latest vertex, and each
  /// vertex's predecessor.
  std::vector<std::uint32_t> latest_vertices_;
  std::vector<std::uint32_t> earlier_vertices_;
};

}  // namespace ramify
