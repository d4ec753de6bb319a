#include "landscape/terrain/terrain_patch.hpp"

#include "geometry/grid_mesh.hpp"

namespace ramify {
namespace {

/// A patch can be drawn with every point, or with every second, fourth or eighth.
constexpr int stride_levels = 4;
/// Points are skipped until a cell is at least this large on screen.
constexpr float min_cell_pixels = 2;
/// Points that are closer than this, in metres, miss only a part of a hummock or a drift of snow.
constexpr float hummock_resolving_step = 0.5F;

const Material land_material{.kind = Material::Kind::land};
const Material water_material{.kind = Material::Kind::water, .object = water_object};

/// Returns the index of the vertex that is `step` steps around the edge of a grid with `side` cells
/// per side.
int rim_index(int step, int side) {
  const int along = step % side;
  const int row = side + 1;
  switch (step / side % 4) {
    case 0:
      return along;
    case 1:
      return along * row + side;
    case 2:
      return side * row + side - along;
    default:
      return (side - along) * row;
  }
}

/// Returns the triangles of a grid with `side` cells per side, and of its skirt. The vertices of
/// the skirt's lower edge follow those of the grid.
std::vector<Triangle> patch_triangles(int side) {
  std::vector<Triangle> triangles = grid_triangles(side);
  const int first_skirt_vertex = (side + 1) * (side + 1);
  for (int step = 0; step < 4 * side; ++step) {
    add_quad(triangles, rim_index(step, side), rim_index(step + 1, side),
             first_skirt_vertex + (step + 1) % (4 * side), first_skirt_vertex + step);
  }
  return triangles;
}

}  // namespace

TerrainPatch::TerrainPatch(const CoverMap& map, const GroundSquare& square) : square_(square) {
  const Land& land = map.land();
  const float step = square.size / cells;
  // A ditch that falls between the grid points must still be found.
  error_ = land.areas().unsampled_depth(square.corner + square.size / 2,
                                        square.size / std::numbers::sqrt2_v<float>, step) /
           2;
  unsampled_height_ = land.unsampled_mound_height(square.corner, square.size, step) +
                      map.max_cover_depth() * std::min(step / hummock_resolving_step, 1.0F);
  if (land.water()) water_level_ = land.water()->level;
  // A border of one extra point allows central differences for the slopes.
  constexpr int padded = points + 2;
  std::array<Vec2, std::size_t{padded} * padded> positions{};
  for (int i = 0; Vec2 & position : positions) {
    position = square.corner + Vec2{i % padded - 1, i / padded - 1} * step;
    ++i;
  }
  std::array<LandSample, positions.size()> surface;
  land.sample(positions, surface);
  for (std::size_t i = 0; i < surface.size(); ++i)
    surface[i] = map.covered(positions[i], surface[i]);
  Sample* sample = samples_.data();
  for (int row = 1; row <= points; ++row) {
    for (int column = 1; column <= points; ++column) {
      const int i = row * padded + column;
      const float here = surface[i].height;
      const Vec2 before{surface[i - 1].height, surface[i - padded].height};
      const Vec2 after{surface[i + 1].height, surface[i + padded].height};
      const Vec2 bend = glm::abs((before + after) / 2.0F - here);
      // The land very rarely leaves the square's bounds, but culling relies on them.
      const float height = std::clamp(here, square.bounds.min.y, square.bounds.max.y);
      *sample++ = {height, (after - before) / (2 * step), surface[i].hollowness, surface[i].scree};
      error_ = std::max({error_, bend.x, bend.y});
      bounds_.add({square.corner.x, height, square.corner.y});
    }
  }
  bounds_.max += Vec3{square.size, 0, square.size};
}

bool TerrainPatch::faces_away(const Vec3& toward_eye) const {
  // Allows for slopes between the grid points, and for the view direction varying over the patch.
  constexpr float back_facing_margin = 0.03F;
  return std::ranges::all_of(samples_, [&toward_eye](const Sample& sample) {
    return glm::dot(sample.normal(), toward_eye) < -back_facing_margin;
  });
}

GroundSquare TerrainPatch::bounded_square(GroundSquare part, int column, int row, int side) const {
  // The lower bound also leaves room for the skirts of finer patches.
  constexpr float skirts_below = 1.5F;
  float low = infinity;
  float high = -infinity;
  for (int z = row; z <= row + side; ++z) {
    for (int x = column; x <= column + side; ++x) {
      low = std::min(low, samples_[z * points + x].height);
      high = std::max(high, samples_[z * points + x].height);
    }
  }
  part.shrink_bounds(low - skirts_below * skirt() - unsampled_height_,
                     std::max(high + skirt() + unsampled_height_, water_level_), 0);
  return part;
}

float TerrainPatch::cell_pixels(const View& view) const {
  return size() / cells * view.scale_at(bounds_.distance_to(view.eye));
}

bool TerrainPatch::is_coarse_for(const View& view) const {
  return cell_pixels(view) >= 2 * min_cell_pixels;
}

void TerrainPatch::draw(PrimitiveSink& sink, std::vector<Vertex>& vertices) const {
  static const std::array<std::vector<Triangle>, stride_levels> triangles{
      patch_triangles(cells), patch_triangles(cells / 2), patch_triangles(cells / 4),
      patch_triangles(cells / 8)};
  if (!sink.may_show_box({bounds_.min - world_up * skirt(), bounds_.max})) return;
  const float pixels = cell_pixels(sink.view());
  int level = 0;
  while (level + 1 < stride_levels && pixels * to_float(1 << level) < min_cell_pixels) {
    ++level;
  }
  const int stride = 1 << level;
  const int side = cells / stride;

  vertices.resize((side + 1) * (side + 1) + 4 * side);
  Vertex* vertex = vertices.data();
  for (int row = 0; row < points; row += stride) {
    for (int column = 0; column < points; column += stride, ++vertex) {
      const Sample& sample = samples_[row * points + column];
      const Vec2 position = square_.corner + Vec2{column, row} * (size() / cells);
      vertex->position = {position.x, sample.height, position.y};
      vertex->normal = sample.normal();
      vertex->texture.x = sample.hollowness;
      vertex->texture.y = sample.scree;
    }
  }
  for (int i = 0; i < 4 * side; ++i, ++vertex) {
    *vertex = vertices[rim_index(i, side)];
    vertex->position.y = std::max(vertex->position.y - skirt(), square_.bounds.min.y);
  }
  sink.add(Mesh{vertices, triangles[level], &land_material});
}

void TerrainPatch::draw_water(const Water& water, PrimitiveSink& sink,
                              std::vector<Vertex>& vertices) const {
  // Water that is deeper than this many times its clarity needs no vertices but its corners.
  constexpr float opaque_depth = 3;
  static const std::array<std::vector<Triangle>, 2> triangles{grid_triangles(cells),
                                                              grid_triangles(1)};
  if (bounds_.min.y - skirt() >= water.level ||
      !sink.may_show_box({{bounds_.min.x, water.level, bounds_.min.z},
                          {bounds_.max.x, water.level, bounds_.max.z}}))
    return;
  const bool is_deep = water.level - bounds_.max.y > opaque_depth * water.clarity;
  const int stride = is_deep ? cells : 1;
  vertices.clear();
  for (int row = 0; row < points; row += stride) {
    for (int column = 0; column < points; column += stride) {
      const Vec2 position = square_.corner + Vec2{column, row} * (size() / cells);
      vertices.push_back(
          {.position = {position.x, water.level, position.y},
           .normal = world_up,
           .texture = {water.level - samples_[row * points + column].height, 0, 0, 0}});
    }
  }
  sink.add(Mesh{vertices, triangles[is_deep ? 1 : 0], &water_material});
}

}  // namespace ramify
