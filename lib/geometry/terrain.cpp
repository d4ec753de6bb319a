#include "geometry/terrain.hpp"

#include <utility>

#include "core/parallel.hpp"
#include "geometry/grid_mesh.hpp"

namespace ramify {
namespace {

using Patch = Terrain::Patch;
constexpr int points = Terrain::points;
/// A canvas much coarser than the picture takes only every second, fourth or eighth point.
constexpr int thinnings = 4;
constexpr float least_cell_pixels = 2;

const Material land_material{.kind = Material::Kind::land};
const Material water_material{.kind = Material::Kind::water, .object = water_object};

void sample(const Land& land, Patch& patch) {
  // One more point all round, for the slopes.
  constexpr int padded = points + 2;
  std::array<std::array<float, padded>, padded> heights{};
  const float step = patch.size / Terrain::cells;
  for (int row = 0; row < padded; ++row) {
    for (int column = 0; column < padded; ++column) {
      heights[row][column] = land.height(patch.corner + Vec2{column - 1, row - 1} * step);
    }
  }
  patch.samples.reserve(static_cast<std::size_t>(points) * points);
  for (int row = 1; row <= points; ++row) {
    for (int column = 1; column <= points; ++column) {
      const float here = heights[row][column];
      const Vec2 before{heights[row][column - 1], heights[row - 1][column]};
      const Vec2 after{heights[row][column + 1], heights[row + 1][column]};
      const Vec2 bend = glm::abs((before + after) / 2.0F - here);
      const Vec2 place = patch.corner + Vec2{column - 1, row - 1} * step;
      patch.samples.emplace_back(here, (after - before) / (2 * step));
      patch.error = std::max({patch.error, bend.x, bend.y});
      patch.bounds.add({place.x, here, place.y});
    }
  }
}

/// Where neighbours differ in size their edges differ a little; each hangs a skirt over the gap.
float skirt_of(const Patch& patch) { return 4 * patch.error + patch.size / 512; }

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

void draw_patch(const Patch& patch, Canvas& canvas, std::vector<Vertex>& vertices) {
  static const std::array<std::vector<Triangle>, thinnings> triangles{
      patch_triangles(Terrain::cells), patch_triangles(Terrain::cells / 2),
      patch_triangles(Terrain::cells / 4), patch_triangles(Terrain::cells / 8)};
  const View& view = canvas.view();
  const float step = patch.size / Terrain::cells;
  const float cell_pixels = step * view.scale_at(patch.bounds.distance_to(view.eye));
  int thinning = 0;
  while (thinning + 1 < thinnings && cell_pixels * to_float(1 << thinning) < least_cell_pixels) {
    ++thinning;
  }
  const int stride = 1 << thinning;
  const int side = Terrain::cells / stride;

  vertices.clear();
  for (int row = 0; row < points; row += stride) {
    for (int column = 0; column < points; column += stride) {
      const Vec3& point = patch.samples[row * points + column];
      const Vec2 place = patch.corner + Vec2{column, row} * step;
      vertices.push_back({{place.x, point.x, place.y}, {-point.y, 1, -point.z}});
    }
  }
  for (int i = 0; i < 4 * side; ++i) {
    vertices.push_back(vertices[rim_index(i, side)]);
    vertices.back().position.y -= skirt_of(patch);
  }
  canvas.add(Mesh{vertices, triangles[thinning], &land_material});
}

/// Whether the eye is under every one of the patch's slopes, by a fair margin.
bool faces_away(const Patch& patch, const Vec3& toward_eye) {
  return std::ranges::all_of(patch.samples, [&toward_eye](const Vec3& point) {
    return glm::dot(Vec3{-point.y, 1, -point.z}, toward_eye) < -0.03F;
  });
}

/// Decides which patches to split.
class Refiner {
 public:
  Refiner(const Land& land, const View& view, float focus, const Detail& detail)
      : view_(view), focus_(focus), flatness_(detail.flatness), frusta_{{view, view.frame()}} {
    if (land.water()) frusta_.emplace_back(view.mirrored(land.water()->level), view.frame());
  }

  [[nodiscard]] bool should_split(const Patch& patch) const {
    constexpr float finest_cell = 0.02F;
    constexpr float coarsest_pixels = 40;
    const float cell = patch.size / Terrain::cells;
    if (cell < finest_cell) return false;
    const float distance = std::max(patch.bounds.distance_to(view_.eye), focus_ / 50);
    Sphere bounds = patch.bounds.sphere();
    bounds.radius += skirt_of(patch);
    const auto holds = [&bounds](const Frustum& frustum) { return frustum.may_hold(bounds); };
    if (std::ranges::none_of(frusta_, holds)) return patch.size > 0.7F * distance;
    // An orthographic view can run for miles, so it too loses detail behind its subject.
    const float pixels =
        view_.scale * (view_.perspective ? 1 / distance : std::min(1.0F, 2 * focus_ / distance));
    const float coarsest = std::max(coarsest_pixels, to_float(view_.height) / 48);
    if (cell * pixels > coarsest) return true;
    return cell * pixels > 16 * flatness_ && patch.error * pixels > 3 * flatness_ &&
           !faces_away(patch, view_.toward_eye(bounds.center));
  }

 private:
  View view_;
  float focus_;
  float flatness_;
  std::vector<Frustum> frusta_;
};

}  // namespace

Terrain::Terrain(const Land& land, const View& view, float focus, const Detail& detail)
    : land_(land) {
  if (!land.exists()) return;
  // A power of two, so that every patch's points are exact, and shared ones equal.
  float half = 1024;
  while (half < land.extent() + glm::length(Vec2{view.eye.x, view.eye.z})) half *= 2;

  const Refiner refiner(land, view, focus, detail);
  std::vector<Patch> open{{.corner = Vec2{-half}, .size = 2 * half}};
  while (!open.empty()) {
    parallel_for(static_cast<int>(open.size()), [&](int index) { sample(land, open[index]); });
    std::vector<Patch> finer;
    for (Patch& patch : open) {
      if (!refiner.should_split(patch)) {
        patches_.push_back(std::move(patch));
        continue;
      }
      const float size = patch.size / 2;
      for (const Vec2 quarter : {Vec2{0, 0}, Vec2{1, 0}, Vec2{0, 1}, Vec2{1, 1}}) {
        finer.push_back({.corner = patch.corner + quarter * size, .size = size});
      }
    }
    open = std::move(finer);
  }

  std::vector<Sphere> spheres;
  for (const Patch& patch : patches_) {
    spheres.push_back({patch.bounds.center(), patch.bounds.sphere().radius + skirt_of(patch)});
  }
  tree_ = SphereTree(std::move(spheres));
}

void Terrain::draw(Canvas& canvas) const {
  std::vector<Vertex> vertices;
  tree_.for_each_visible(canvas, 0,
                         [&](int index) { draw_patch(patches_[index], canvas, vertices); });
}

void Terrain::draw_water(Canvas& canvas) const {
  if (!land_.water()) return;
  static constexpr std::array<Triangle, 2> triangles{Triangle{0, 1, 2}, Triangle{0, 2, 3}};
  const float level = land_.water()->level;
  for (const Patch& patch : patches_) {
    if (patch.bounds.min.y >= level) continue;
    const auto corner = [&](float x, float z) {
      return Vertex{{patch.corner.x + x * patch.size, level, patch.corner.y + z * patch.size},
                    world_up};
    };
    if (!canvas.may_show({corner(0.5F, 0.5F).position, patch.size})) continue;
    const std::array vertices{corner(0, 0), corner(0, 1), corner(1, 1), corner(1, 0)};
    canvas.add(Mesh{vertices, triangles, &water_material});
  }
}

std::vector<Box> Terrain::extents() const {
  std::vector<Box> boxes;
  boxes.reserve(patches_.size());
  for (const Patch& patch : patches_) boxes.push_back(patch.bounds);
  return boxes;
}

}  // namespace ramify
