// Divides a plant's pieces into compact clusters, one for each card.
#pragma once

#include <glm/mat3x3.hpp>
#include <span>
#include <vector>

#include "export/cards/pieces.hpp"

namespace ramify {

struct Cluster {
  std::span<CardPiece> pieces;
  /// The sum of the pieces' areas, and the mean and the covariance of their points, by area.
  float area = 0;
  Vec3 centroid{};
  glm::mat3 covariance{0};
  /// The mean of the pieces' unit directions. It is short unless they point the same way.
  Vec3 heading{0};

  /// Returns the variance of the points along a unit direction.
  [[nodiscard]] float variance_along(const Vec3& direction) const {
    return glm::dot(direction, covariance * direction);
  }
  [[nodiscard]] float total_variance() const;
  /// Returns the direction of the greatest variance that is perpendicular to `normal`, which is a
  /// unit vector or zero.
  [[nodiscard]] Vec3 longest_axis(const Vec3& normal = Vec3{0}) const;
};

/// Reorders `pieces`, which must not be empty, and returns at most `count` clusters of them.
/// Clusters that are next to each other in the result are usually so in space.
std::vector<Cluster> clusters_of(std::span<CardPiece> pieces, int count);

}  // namespace ramify
