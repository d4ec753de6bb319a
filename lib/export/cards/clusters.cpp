#include "export/cards/clusters.hpp"

#include <glm/matrix.hpp>
#include <queue>

namespace ramify {
namespace {

float trace_of(const glm::mat3& matrix) { return matrix[0][0] + matrix[1][1] + matrix[2][2]; }

/// Returns the eigenvector with the largest eigenvalue, by power iteration.
Vec3 dominant_axis(glm::mat3 matrix, const Vec3& fallback) {
  constexpr int iterations = 24;
  matrix /= trace_of(matrix) + 1e-30F;
  Vec3 axis = matrix[0];
  for (const int column : {1, 2}) {
    if (glm::length(matrix[column]) > glm::length(axis)) axis = matrix[column];
  }
  for (int step = 0; step < iterations; ++step) axis = direction_or(matrix * axis, fallback);
  return axis;
}

Cluster cluster_of(std::span<CardPiece> pieces) {
  double area = 0;
  glm::dvec3 sum{0};
  for (const CardPiece& piece : pieces) {
    area += piece.area;
    sum += glm::dvec3(piece.center) * double{piece.area};
  }
  Cluster cluster{pieces, static_cast<float>(area), sum / area};
  for (const CardPiece& piece : pieces) {
    cluster.heading += direction_or(piece.along, Vec3{0}) * (piece.area / cluster.area);
    const Vec3 offset = piece.center - cluster.centroid;
    // A number that is uniform from -1 to 1 has a variance of a third.
    cluster.covariance +=
        (glm::outerProduct(offset, offset) + (glm::outerProduct(piece.along, piece.along) +
                                              glm::outerProduct(piece.across, piece.across)) /
                                                 3.0F) *
        (piece.area / cluster.area);
  }
  return cluster;
}

/// Moves the pieces on the negative side of a plane to the front, and returns their number. Unlike
/// std::partition, it gives the same order with every standard library.
std::size_t partition_pieces(std::span<CardPiece> pieces, const Vec3& point, const Vec3& normal) {
  std::size_t count = 0;
  for (CardPiece& piece : pieces) {
    if (glm::dot(piece.center - point, normal) < 0) std::swap(piece, pieces[count++]);
  }
  return count;
}

/// Returns the transform under which distances in a cluster are measured. They count for less in
/// the direction that its pieces share, so that a willow's hanging shoots are not cut into lengths
/// that would no longer hang in line.
glm::mat3 metric_of(const Cluster& cluster) {
  constexpr float max_shortening = 0.6F;
  return glm::mat3{1} - glm::outerProduct(cluster.heading, cluster.heading) * max_shortening;
}

/// Splits a cluster by 2-means, starting from a cut across its longest axis. Returns the size of
/// the first part, or 0 if the pieces are all in one place.
std::size_t split_cluster(const Cluster& cluster) {
  constexpr int iterations = 3;
  Vec3 point = cluster.centroid;
  const glm::mat3 metric = metric_of(cluster);
  Vec3 normal = metric * dominant_axis(metric * cluster.covariance * metric, world_up);
  for (int step = 0; step < iterations; ++step) {
    std::array sums{glm::dvec3{0}, glm::dvec3{0}};
    std::array areas{0.0, 0.0};
    for (const CardPiece& piece : cluster.pieces) {
      const int side = glm::dot(piece.center - point, normal) < 0 ? 0 : 1;
      sums[side] += glm::dvec3(piece.center) * double{piece.area};
      areas[side] += piece.area;
    }
    if (areas[0] == 0 || areas[1] == 0) break;
    point = (sums[0] / areas[0] + sums[1] / areas[1]) / 2.0;
    normal = metric * (metric * Vec3(sums[1] / areas[1] - sums[0] / areas[0]));
  }
  return partition_pieces(cluster.pieces, point, normal) % cluster.pieces.size();
}

/// Returns how much a cluster would gain from being split. Area counts for less than extent,
/// because the sparse edge of a crown is its outline, and dense foliage hides itself.
float urgency_of(const Cluster& cluster) {
  const glm::mat3 metric = metric_of(cluster);
  return std::sqrt(cluster.area) * trace_of(metric * cluster.covariance * metric);
}

}  // namespace

float Cluster::total_variance() const { return trace_of(covariance); }

Vec3 Cluster::longest_axis(const Vec3& normal) const {
  const glm::mat3 onto_plane = glm::mat3{1} - glm::outerProduct(normal, normal);
  const Vec3 fallback = perpendicular(direction_or(normal, world_up));
  return dominant_axis(onto_plane * covariance * onto_plane, fallback);
}

std::vector<Cluster> clusters_of(std::span<CardPiece> pieces, int count) {
  std::vector<Cluster> clusters{cluster_of(pieces)};
  std::priority_queue<std::pair<float, std::size_t>> queue;
  queue.emplace(urgency_of(clusters[0]), 0);
  while (std::ssize(clusters) < count && !queue.empty()) {
    const std::size_t index = queue.top().second;
    queue.pop();
    const std::span<CardPiece> whole = clusters[index].pieces;
    const std::size_t first_size = split_cluster(clusters[index]);
    if (first_size == 0) continue;
    clusters[index] = cluster_of(whole.first(first_size));
    clusters.push_back(cluster_of(whole.subspan(first_size)));
    queue.emplace(urgency_of(clusters[index]), index);
    queue.emplace(urgency_of(clusters.back()), clusters.size() - 1);
  }
  std::ranges::sort(clusters, {}, [](const Cluster& cluster) { return cluster.pieces.data(); });
  return clusters;
}

}  // namespace ramify
