#include "models/common/triangulate.hpp"

#include <numeric>

namespace ramify {

Vec3 normal_of(std::span<const Vec3> corners) {
  Vec3 sum{0};
  for (std::size_t i = 2; i < corners.size(); ++i) {
    sum += glm::cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
  }
  return direction_or(sum, {0, 0, 1});
}

// Meisters's two ears theorem: a simple polygon always has a corner that can be cut off.
std::vector<Triangle> triangulate(std::span<const Vec3> corners, const Vec3& normal) {
  const auto turn = [&](int a, int b, int c) {
    return glm::dot(glm::cross(corners[b] - corners[a], corners[c] - corners[a]), normal);
  };
  std::vector<std::uint16_t> rest(corners.size());
  std::iota(rest.begin(), rest.end(), 0);
  std::vector<Triangle> triangles;
  std::size_t place = 0;
  for (std::size_t misses = 0; rest.size() > 3 && misses < rest.size();) {
    place = (place + 1) % rest.size();
    const Triangle ear{rest[(place + rest.size() - 1) % rest.size()], rest[place],
                       rest[(place + 1) % rest.size()]};
    const auto is_inside = [&](int other) {
      return turn(ear[0], ear[1], other) > 0 && turn(ear[1], ear[2], other) > 0 &&
             turn(ear[2], ear[0], other) >= 0 && corners[other] != corners[ear[0]] &&
             corners[other] != corners[ear[2]];
    };
    if (turn(ear[0], ear[1], ear[2]) < 0 || std::ranges::any_of(rest, is_inside)) {
      ++misses;
      continue;
    }
    triangles.push_back(ear);
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(place));
    misses = 0;
  }
  for (std::size_t i = 2; i < rest.size(); ++i)
    triangles.push_back({rest[0], rest[i - 1], rest[i]});
  return triangles;
}

}  // namespace ramify
