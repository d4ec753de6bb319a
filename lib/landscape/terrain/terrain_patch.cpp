#include "landscape/terrain/terrain_patch.hpp"

#include "geometry/grid_mesh.hpp"

namespace ramify {
namespace {

constexpr int thinnings = 4;
constexpr float min_cell_pixels = 2;

const Material land_material{.kind = Material::Kind::land};

/// The index of a point on the rim, going round.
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

/// For a grid of so many cells a side, followed by the hem of its skirt.
std::vector<Triangle> patch_triangles(int side) {
  std::vector<Triangle> triangles = grid_triangles(side);
  const int hem = (side + 1) * (side + 1);
  for (int step = 0; step < 4 * side; ++step) {
    add_quad(triangles, rim_index(step, side), rim_index(step + 1, side),
             hem + (step + 1) % (4 * side), hem + step);
  }
  return triangles;
}

}  // namespace

TerrainPatch::TerrainPatch(const Land& land, const GroundSquare& square)
    : square_(square),
      missed_(land.mounds_missed(square.corner, square.size, square.size / cells)) {
  // One more point all round, for the slopes.
  constexpr int padded = points + 2;
  std::array<std::array<float, padded>, padded> heights{};
  const float step = square.size / cells;
  for (int row = 0; row < padded; ++row) {
    for (int column = 0; column < padded; ++column) {
      heights[row][column] = land.height(square.corner + Vec2{column - 1, row - 1} * step);
    }
  }
  Vec3* sample = samples_.data();
  for (int row = 1; row <= points; ++row) {
    for (int column = 1; column <= points; ++column) {
      const float here = heights[row][column];
      const Vec2 before{heights[row][column - 1], heights[row - 1][column]};
      const Vec2 after{heights[row][column + 1], heights[row + 1][column]};
      const Vec2 bend = glm::abs((before + after) / 2.0F - here);
      // The land all but never passes the limits, but culling must be able to count on them.
      const float height = std::clamp(here, square.limits.min.y, square.limits.max.y);
      *sample++ = {height, (after - before) / (2 * step)};
      error_ = std::max({error_, bend.x, bend.y});
      bounds_.add({square.corner.x, height, square.corner.y});
    }
  }
  bounds_.max += Vec3{square.size, 0, square.size};
}

bool TerrainPatch::faces_away(const Vec3& toward_eye) const {
  return std::ranges::all_of(samples_, [&toward_eye](const Vec3& point) {
    return glm::dot(Vec3{-point.y, 1, -point.z}, toward_eye) < -0.03F;
  });
}

GroundSquare TerrainPatch::confined(GroundSquare part, int column, int row, int side) const {
  float low = infinity;
  float high = -infinity;
  for (int z = row; z <= row + side; ++z) {
    for (int x = column; x <= column + side; ++x) {
      low = std::min(low, samples_[z * points + x].x);
      high = std::max(high, samples_[z * points + x].x);
    }
  }
  part.confine(low - 1.5F * skirt() - missed_, high + skirt() + missed_, 0);
  return part;
}

float TerrainPatch::cell_pixels(const View& view) const {
  return size() / cells * view.scale_at(bounds_.distance_to(view.eye));
}

bool TerrainPatch::is_coarse_for(const View& view) const {
  return cell_pixels(view) >= 2 * min_cell_pixels;
}

void TerrainPatch::draw(PrimitiveSink& sink, std::vector<Vertex>& vertices) const {
  static const std::array<std::vector<Triangle>, thinnings> triangles{
      patch_triangles(cells), patch_triangles(cells / 2), patch_triangles(cells / 4),
      patch_triangles(cells / 8)};
  if (!sink.may_show_box({bounds_.min - world_up * skirt(), bounds_.max})) return;
  const float pixels = cell_pixels(sink.view());
  int thinning = 0;
  while (thinning + 1 < thinnings && pixels * to_float(1 << thinning) < min_cell_pixels) {
    ++thinning;
  }
  const int stride = 1 << thinning;
  const int side = cells / stride;

  vertices.resize((side + 1) * (side + 1) + 4 * side);
  Vertex* vertex = vertices.data();
  for (int row = 0; row < points; row += stride) {
    for (int column = 0; column < points; column += stride, ++vertex) {
      const Vec3& point = samples_[row * points + column];
      const Vec2 place = square_.corner + Vec2{column, row} * (size() / cells);
      vertex->position = {place.x, point.x, place.y};
      vertex->normal = {-point.y, 1, -point.z};
    }
  }
  for (int i = 0; i < 4 * side; ++i, ++vertex) {
    *vertex = vertices[rim_index(i, side)];
    vertex->position.y = std::max(vertex->position.y - skirt(), square_.limits.min.y);
  }
  sink.add(Mesh{vertices, triangles[thinning], &land_material});
}

}  // namespace ramify
