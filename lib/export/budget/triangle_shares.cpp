#include "export/budget/triangle_shares.hpp"

#include <fmt/format.h>

#include <numeric>

#include "core/error.hpp"

namespace ramify {
namespace {

/// Enough for a trunk and a few cards.
constexpr std::int64_t min_plant_triangles = 32;
/// A plant with fewer triangles gets a smaller texture for its cards.
constexpr float triangles_for_whole_texture = 2000;
constexpr float largest_weight = 1e6F;

/// The ground gets one triangle in this many, beside plants.
constexpr int triangles_per_ground_triangle = 25;
constexpr int triangles_per_mountain_triangle = 4;

}  // namespace

int ground_cells_within(std::int64_t triangles, const Land& land,
                        std::span<const PlantToMesh> models) {
  constexpr int water_triangles = 2;
  const int divisor = models.empty()                       ? 1
                      : land.ground().mountains.height > 0 ? triangles_per_mountain_triangle
                                                           : triangles_per_ground_triangle;
  const std::int64_t cells = (triangles / divisor - water_triangles) / 2;
  return static_cast<int>(std::sqrt(static_cast<double>(cells)));
}

TriangleShares::TriangleShares(std::int64_t triangles, std::span<const MeshObject> ground,
                               std::span<const PlantToMesh> models)
    : models_(models), spare_triangles_(triangles) {
  for (const MeshObject& object : ground) spare_triangles_ -= object.triangle_count();
  float largest_size = 0;
  for (const PlantToMesh& model : models) largest_size = std::max(largest_size, model.plant.size);
  std::int64_t copies = 0;
  for (const PlantToMesh& model : models) {
    weights_.push_back(1 + floor_to_int(largest_weight * square(model.plant.size / largest_size)));
    spare_weight_ += model.copies * weights_.back();
    copies += model.copies;
  }
  if (spare_triangles_ < copies * min_plant_triangles) {
    throw InputError(fmt::format(
        "--triangles {}: it leaves {} triangles for {} plants, which need {} each; raise it, or "
        "export fewer plants",
        triangles, spare_triangles_, copies, min_plant_triangles));
  }
  spare_triangles_ -= copies * min_plant_triangles;
}

std::vector<std::size_t> TriangleShares::order() const {
  std::vector<std::size_t> indices(models_.size());
  std::iota(indices.begin(), indices.end(), 0);
  std::ranges::sort(indices, {},
                    [this](std::size_t index) { return std::pair(weights_[index], index); });
  return indices;
}

MeshBudget TriangleShares::of(std::size_t model) const {
  // The meshes of one kind of plant, such as the canes of a bamboo, divide a texture's worth.
  const auto alike =
      std::ranges::count(models_, models_[model].plant.instance.plant,
                         [](const PlantToMesh& other) { return other.plant.instance.plant; });
  const std::int64_t triangles =
      min_plant_triangles + spare_triangles_ * weights_[model] / spare_weight_;
  return {triangles,
          std::min(1 / to_float(alike), to_float(triangles) / triangles_for_whole_texture)};
}

std::int64_t TriangleShares::largest() const {
  return models_.empty() ? 0 : of(order().back()).triangles;
}

void TriangleShares::spend(std::size_t model, std::int64_t triangles) {
  spare_triangles_ -= models_[model].copies * (triangles - min_plant_triangles);
  spare_weight_ -= models_[model].copies * weights_[model];
}

}  // namespace ramify
