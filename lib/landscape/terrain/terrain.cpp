#include "landscape/terrain/terrain.hpp"

#include <utility>

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// A patch whose cells are smaller than 2 cm is never split.
constexpr float min_size_to_split = 0.02F * TerrainPatch::cells;

/// The minimum half size of the terrain, in metres.
constexpr float min_terrain_half_size = 1024;
/// No patch is treated as nearer than the subject's depth divided by this.
constexpr float near_focus_divisor = 50;
/// The maximum size of a patch that is out of view, as a fraction of its distance.
constexpr float max_unseen_patch_size = 0.7F;
/// A visible cell may span this many pixels, or one of this many rows of the image if that is more.
constexpr float max_cell_pixels = 40.0F;
constexpr float min_cell_rows = 48;
/// In multiples of the flatness: the cell size and the error above which a patch is split.
constexpr float min_rough_cell_size = 24;
constexpr float max_patch_error = 3;

std::vector<Frustum> frusta_over(const Land& land, const View& view) {
  std::vector<Frustum> frusta{{view, view.frame()}};
  if (land.water()) frusta.emplace_back(view.mirrored(land.water()->level), view.frame());
  return frusta;
}

}  // namespace

Terrain::Terrain(const CoverMap& map, const View& view, float focus, const LodThresholds& lod)
    : map_(map),
      land_(map.land()),
      view_(view),
      focus_(focus),
      flatness_(lod.flatness),
      frusta_(frusta_over(land_, view)),
      roots_(root_squares()),
      patches_(roots_, [this](const GroundSquare& square, Arena& /*arena*/) {
        return build_cell(square);
      }) {}

std::vector<GroundSquare> Terrain::root_squares() const {
  if (!land_.exists()) return {};
  // The size is a power of two, so that every grid position is exact and neighbouring patches agree
  // on the points that they share.
  float half = min_terrain_half_size;
  while (half < land_.extent() + glm::length(Vec2{view_.eye.x, view_.eye.z})) half *= 2;

  std::vector<GroundSquare> roots;
  std::vector<GroundSquare> pending{{Vec2{-half}, 2 * half, {Vec3{-infinity}, Vec3{infinity}}}};
  while (!pending.empty()) {
    std::vector<std::optional<GroundSquare>> kept(pending.size());
    parallel_for(static_cast<int>(pending.size()), [&](int index) {
      const TerrainPatch patch(map_, pending[index]);
      if (patch.size() <= 2 * std::max(distance_to(patch), focus_))
        kept[index] = patch.bounded_square();
    });
    std::vector<GroundSquare> finer;
    for (std::size_t index = 0; const std::optional<GroundSquare>& square : kept) {
      if (square) roots.push_back(*square);
      for (int quarter = 0; !square && quarter < 4; ++quarter) {
        finer.push_back(pending[index].quarter(quarter));
      }
      ++index;
    }
    pending = std::move(finer);
  }
  return roots;
}

Quadtree<TerrainPatch>::Cell Terrain::build_cell(const GroundSquare& square) const {
  Quadtree<TerrainPatch>::Cell cell{TerrainPatch(map_, square)};
  const TerrainPatch& patch = cell.content;
  if (is_too_large(patch) || is_too_rough(patch)) {
    cell.quarters = {patch.bounded_quarter(0), patch.bounded_quarter(1), patch.bounded_quarter(2),
                     patch.bounded_quarter(3)};
  }
  return cell;
}

bool Terrain::is_in_view(const TerrainPatch& patch) const {
  const Sphere bounds{patch.bounds().center(), patch.bounds().sphere().radius + patch.skirt()};
  return std::ranges::any_of(
      frusta_, [&bounds](const Frustum& frustum) { return frustum.may_intersect(bounds); });
}

float Terrain::distance_to(const TerrainPatch& patch) const {
  return std::max(patch.bounds().distance_to(view_.eye), focus_ / near_focus_divisor);
}

// An orthographic view can extend for kilometres, so it too loses detail behind its subject.
float Terrain::scale_at(const TerrainPatch& patch) const {
  const float distance = distance_to(patch);
  return view_.scale * (view_.perspective ? 1 / (distance * view_.coarsening_at(distance))
                                          : std::min(1.0F, 2 * focus_ / distance));
}

bool Terrain::is_too_large(const TerrainPatch& patch) const {
  if (patch.size() < min_size_to_split) return false;
  if (!is_in_view(patch)) return patch.size() > max_unseen_patch_size * distance_to(patch);
  const float coarsest_pixels = std::max(max_cell_pixels, to_float(view_.height) / min_cell_rows);
  return patch.size() / TerrainPatch::cells * scale_at(patch) > coarsest_pixels;
}

bool Terrain::is_too_rough(const TerrainPatch& patch) const {
  const float pixels_per_unit = scale_at(patch);
  return patch.size() >= min_size_to_split && is_in_view(patch) &&
         patch.size() / TerrainPatch::cells * pixels_per_unit > min_rough_cell_size * flatness_ &&
         patch.error() * pixels_per_unit > max_patch_error * flatness_ &&
         !patch.faces_away(view_.toward_eye(patch.bounds().center()));
}

void Terrain::draw(PrimitiveSink& sink) const {
  std::vector<Vertex> vertices;
  patches_.walk(sink, [&](const Quadtree<TerrainPatch>::Cell& cell) {
    if (cell.quarters && cell.content.is_coarse_for(sink.view())) return true;
    cell.content.draw(sink, vertices);
    return false;
  });
}

void Terrain::draw_water(PrimitiveSink& sink) const {
  const std::optional<Water>& water = land_.water();
  if (!water) return;
  std::vector<Vertex> vertices;
  patches_.walk(sink, [&](const Quadtree<TerrainPatch>::Cell& cell) {
    const TerrainPatch& patch = cell.content;
    if (patch.bounded_square().bounds.min.y >= water->level) return false;
    if (cell.quarters && patch.is_coarse_for(sink.view())) return true;
    patch.draw_water(*water, sink, vertices);
    return false;
  });
}

std::vector<Box> Terrain::top_level_boxes() const {
  std::vector<Box> boxes(roots_.size());
  std::ranges::transform(roots_, boxes.begin(), &GroundSquare::bounds);
  return boxes;
}

}  // namespace ramify
