#include "landscape/terrain/terrain.hpp"

#include <utility>

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// No patch is split past cells of 2 cm.
constexpr float min_size_to_split = 0.02F * TerrainPatch::cells;

const Material water_material{.kind = Material::Kind::water, .object = water_object};

std::vector<Frustum> frusta_over(const Land& land, const View& view) {
  std::vector<Frustum> frusta{{view, view.frame()}};
  if (land.water()) frusta.emplace_back(view.mirrored(land.water()->level), view.frame());
  return frusta;
}

}  // namespace

Terrain::Terrain(const Land& land, const View& view, float focus, const LodThresholds& lod)
    : land_(land),
      view_(view),
      focus_(focus),
      flatness_(lod.flatness),
      frusta_(frusta_over(land, view)),
      coarsest_(coarsest_squares()),
      patches_(coarsest_, [this](const GroundSquare& square) { return survey(square); }) {}

std::vector<GroundSquare> Terrain::coarsest_squares() const {
  if (!land_.exists()) return {};
  // A power of two, so that every patch's points are exact, and shared ones equal.
  float half = 1024;
  while (half < land_.extent() + glm::length(Vec2{view_.eye.x, view_.eye.z})) half *= 2;

  std::vector<GroundSquare> coarsest;
  std::vector<GroundSquare> open{{Vec2{-half}, 2 * half, {Vec3{-infinity}, Vec3{infinity}}}};
  while (!open.empty()) {
    std::vector<std::optional<GroundSquare>> kept(open.size());
    parallel_for(static_cast<int>(open.size()), [&](int index) {
      const TerrainPatch patch(land_, open[index]);
      const GroundSquare square = patch.confined();
      // Water is drawn over whole squares, so those on a shore are small.
      const bool is_shore = !land_.is_dry(square.limits.min.y) && land_.is_dry(square.limits.max.y);
      const bool splits = patch.size() > 2 * std::max(distance_to(patch), focus_) ||
                          (is_shore && is_too_large(patch));
      if (!splits) kept[index] = square;
    });
    std::vector<GroundSquare> finer;
    for (std::size_t index = 0; const std::optional<GroundSquare>& square : kept) {
      if (square) coarsest.push_back(*square);
      for (int quarter = 0; !square && quarter < 4; ++quarter) {
        finer.push_back(open[index].quarter(quarter));
      }
      ++index;
    }
    open = std::move(finer);
  }
  return coarsest;
}

Quadtree<TerrainPatch>::Cell Terrain::survey(const GroundSquare& square) const {
  Quadtree<TerrainPatch>::Cell survey{TerrainPatch(land_, square)};
  const TerrainPatch& patch = survey.content;
  if (is_too_large(patch) || is_too_rough(patch)) {
    survey.quarters = {patch.confined_quarter(0), patch.confined_quarter(1),
                       patch.confined_quarter(2), patch.confined_quarter(3)};
  }
  return survey;
}

bool Terrain::is_in_view(const TerrainPatch& patch) const {
  const Sphere bounds{patch.bounds().center(), patch.bounds().sphere().radius + patch.skirt()};
  return std::ranges::any_of(
      frusta_, [&bounds](const Frustum& frustum) { return frustum.may_hold(bounds); });
}

float Terrain::distance_to(const TerrainPatch& patch) const {
  return std::max(patch.bounds().distance_to(view_.eye), focus_ / 50);
}

// An orthographic view can run for miles, so it too loses detail behind its subject.
float Terrain::scale_at(const TerrainPatch& patch) const {
  const float distance = distance_to(patch);
  return view_.scale * (view_.perspective ? 1 / distance : std::min(1.0F, 2 * focus_ / distance));
}

bool Terrain::is_too_large(const TerrainPatch& patch) const {
  if (patch.size() < min_size_to_split) return false;
  if (!is_in_view(patch)) return patch.size() > 0.7F * distance_to(patch);
  const float coarsest_pixels = std::max(40.0F, to_float(view_.height) / 48);
  return patch.size() / TerrainPatch::cells * scale_at(patch) > coarsest_pixels;
}

bool Terrain::is_too_rough(const TerrainPatch& patch) const {
  const float pixels = scale_at(patch);
  return patch.size() >= min_size_to_split && is_in_view(patch) &&
         patch.size() / TerrainPatch::cells * pixels > 16 * flatness_ &&
         patch.error() * pixels > 3 * flatness_ &&
         !patch.faces_away(view_.toward_eye(patch.bounds().center()));
}

void Terrain::draw(PrimitiveSink& sink) const {
  std::vector<Vertex> vertices;
  patches_.walk(sink, [&](const Quadtree<TerrainPatch>::Cell& survey) {
    if (survey.quarters && survey.content.is_coarse_for(sink.view())) return true;
    survey.content.draw(sink, vertices);
    return false;
  });
}

void Terrain::draw_water(PrimitiveSink& sink) const {
  if (!land_.water()) return;
  static constexpr std::array<Triangle, 2> triangles{Triangle{0, 1, 2}, Triangle{0, 2, 3}};
  const float level = land_.water()->level;
  for (const GroundSquare& square : coarsest_) {
    if (square.limits.min.y >= level) continue;
    const auto corner = [&](float x, float z) {
      const Vec2 place = square.corner + Vec2{x, z} * square.size;
      return Vertex{{place.x, level, place.y}, world_up};
    };
    const std::array vertices{corner(0, 0), corner(0, 1), corner(1, 1), corner(1, 0)};
    if (!sink.may_show_box({vertices[0].position, vertices[2].position})) continue;
    sink.add(Mesh{vertices, triangles, &water_material});
  }
}

std::vector<Box> Terrain::extents() const {
  std::vector<Box> boxes(coarsest_.size());
  std::ranges::transform(coarsest_, boxes.begin(), &GroundSquare::limits);
  return boxes;
}

}  // namespace ramify
