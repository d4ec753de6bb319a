#include "vegetation/foliage/sheet_patches.hpp"

#include "geometry/grid_mesh.hpp"

namespace ramify {

SheetPatches::SheetPatches(const Sheet& sheet) : sheet_(sheet) {
  constexpr int side = Sheet::patch_side;
  Box whole;
  for (int row = 0; row + side < sheet.rows; row += side) {
    for (int column = 0; column + side < sheet.columns; column += side) {
      Box box;
      for (int i = 0; i <= side; ++i) {
        for (int j = 0; j <= side; ++j) box.add(sheet.at(row + i, column + j).position);
      }
      patches_.push_back({row, column, box.sphere()});
      whole.add(box);
    }
  }
  if (!whole.empty()) bounds_ = whole.sphere();
}

void SheetPatches::draw(const Shoot& root, float scale, const Color& tint, const Material& material,
                        PrimitiveSink& sink) const {
  const auto to_world = [&](const Vec3& point) { return root.start + root.frame * point * scale; };
  if (patches_.empty() || !sink.may_show({to_world(bounds_.center), bounds_.radius * scale}))
    return;

  // Points are skipped until a cell is this many times the flatness in size.
  constexpr float min_cell_size = 6;
  // The whole sheet uses one stride, so that its patches meet exactly.
  const float radius_pixels = bounds_.radius * scale * sink.view().scale_at(root.start);
  const float cell_pixels = radius_pixels / to_float(sheet_.rows);
  int stride = 1;
  while (stride < Sheet::patch_side &&
         cell_pixels * to_float(stride) < min_cell_size * sink.lod().flatness) {
    stride *= 2;
  }
  const std::vector<Triangle> triangles = grid_triangles(Sheet::patch_side / stride);
  std::vector<Vertex> vertices;
  for (const Patch& patch : patches_) {
    if (!sink.may_show({to_world(patch.bounds.center), patch.bounds.radius * scale})) continue;
    vertices.clear();
    for (int i = 0; i <= Sheet::patch_side; i += stride) {
      for (int j = 0; j <= Sheet::patch_side; j += stride) {
        const SheetPoint& point = sheet_.at(patch.row + i, patch.column + j);
        vertices.push_back(
            {to_world(point.position), root.frame * point.normal, point.color * tint});
      }
    }
    sink.add(Mesh{vertices, triangles, &material});
  }
}

void draw_polygon(const PolygonShape& shape, const Shoot& shoot, const Color& color,
                  const Material& material, PrimitiveSink& sink) {
  std::vector<Vertex> vertices;
  vertices.reserve(shape.corners.size());
  for (const Vec3& corner : shape.corners) {
    vertices.push_back(
        {shoot.start + shoot.frame * corner * shoot.length, shoot.frame * shape.normal, color});
  }
  sink.add(Mesh{vertices, shape.triangles, &material});
}

}  // namespace ramify
