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

// By Meisters's two ears theorem, a simple polygon always has a corner (an ear) that can be cut
// off.
std::vector<Triangle> triangulate(std::span<const Vec3> corners, const Vec3& normal) {
  // Positive if the path from corner a through b to c turns anticlockwise.
  const auto signed_area = [&](int a, int b, int c) {
    return glm::dot(glm::cross(corners[b] - corners[a], corners[c] - corners[a]), normal);
  };
  std::vector<std::uint16_t> remaining(corners.size());
  std::iota(remaining.begin(), remaining.end(), 0);
  std::vector<Triangle> triangles;
  std::size_t index = 0;
  for (std::size_t misses = 0; remaining.size() > 3 && misses < remaining.size();) {
    index = (index + 1) % remaining.size();
    const Triangle ear{remaining[(index + remaining.size() - 1) % remaining.size()],
                       remaining[index], remaining[(index + 1) % remaining.size()]};
    const auto is_inside = [&](int other) {
      return signed_area(ear[0], ear[1], other) > 0 && signed_area(ear[1], ear[2], other) > 0 &&
             signed_area(ear[2], ear[0], other) >= 0 && corners[other] != corners[ear[0]] &&
             corners[other] != corners[ear[2]];
    };
    if (signed_area(ear[0], ear[1], ear[2]) < 0 || std::ranges::any_of(remaining, is_inside)) {
      ++misses;
      continue;
    }
    triangles.push_back(ear);
    remaining.erase(remaining.begin() + static_cast<std::ptrdiff_t>(index));
    misses = 0;
  }
  for (std::size_t i = 2; i < remaining.size(); ++i)
    triangles.push_back({remaining[0], remaining[i - 1], remaining[i]});
  return triangles;
}

}  // namespace ramify
