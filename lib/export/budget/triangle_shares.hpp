// Divides a file's budget of triangles among its ground and its plants.
#pragma once

#include <span>
#include <vector>

#include "export/mesh/mesh_scene.hpp"
#include "export/mesh/plant_at_origin.hpp"
#include "models/environment/land.hpp"

namespace ramify {

/// Returns the number of cells along a side of the ground's grid, in a file of `triangles`.
int ground_cells_within(std::int64_t triangles, const Land& land,
                        std::span<const PlantToMesh> models);

/// What one mesh may use.
struct MeshBudget {
  std::int64_t triangles = 0;
  /// The fraction of one texture of the full size that its cards may fill.
  float texture_share = 1;
};

/// Gives each plant a share in proportion to the square of its size, so that all have about the
/// same detail. What one leaves unused goes to those that are meshed after it.
class TriangleShares {
 public:
  /// Throws InputError if the ground leaves too few triangles for so many plants. `models` must
  /// outlive this object.
  TriangleShares(std::int64_t triangles, std::span<const MeshObject> ground,
                 std::span<const PlantToMesh> models);

  /// Returns the indices of the models in the order in which to mesh them: the largest last.
  [[nodiscard]] std::vector<std::size_t> order() const;
  /// Returns the budget of a model that has not been meshed yet.
  [[nodiscard]] MeshBudget of(std::size_t model) const;
  /// Returns the largest model's triangles, before any is meshed.
  [[nodiscard]] std::int64_t largest() const;
  /// Records that a model has been meshed with this many triangles.
  void spend(std::size_t model, std::int64_t triangles);

 private:
  std::span<const PlantToMesh> models_;
  /// The size of each model, squared, as a whole number so that the sums are exact.
  std::vector<std::int64_t> weights_;
  /// For the models that are left: the triangles beyond their minimum, and the weight of all their
  /// copies.
  std::int64_t spare_triangles_;
  std::int64_t spare_weight_ = 0;
};

}  // namespace ramify
