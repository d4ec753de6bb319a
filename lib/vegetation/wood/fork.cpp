#include "vegetation/wood/fork.hpp"

namespace ramify {
namespace {

/// A point's signed distance from a limb, and the unit direction away from it.
struct Clearance {
  float distance = infinity;
  Vec3 normal{};
};

Clearance clearance_from(const Fork::Limb& limb, const Vec3& point) {
  float nearest = infinity;
  Vec3 away{};
  for (const Fork::Cone& cone : limb.cones) {
    const Vec3 offset = point - cone.start;
    const float along =
        saturate(glm::dot(offset, cone.run) / (glm::dot(cone.run, cone.run) + 1e-36F));
    const Vec3 from_axis = offset - cone.run * along;
    const float distance =
        glm::length(from_axis) - blend(cone.start_radius, cone.end_radius, along);
    if (distance < nearest) {
      nearest = distance;
      away = from_axis;
    }
  }
  return {nearest, direction_or(away, world_up)};
}

}  // namespace

int Fork::limb_of(const Shoot& shoot) const {
  const auto found =
      std::ranges::find(limbs, shoot.key.bits(), [](const Limb& limb) { return limb.key.bits(); });
  return found == limbs.end() ? -1 : static_cast<int>(found - limbs.begin());
}

void add_fork_neighbours(const Fork& fork, int own, float weight, const Vec3& center, float radius,
                         std::vector<ForkNeighbour>& neighbours) {
  if (weight == 0) return;
  for (const Fork::Limb& limb : fork.limbs) {
    const float fillet = std::min(limb.fillet, fork.limbs[own].fillet);
    if (&limb != &fork.limbs[own] && fillet > 0 &&
        clearance_from(limb, center).distance < radius + fillet)
      neighbours.push_back({&limb, fillet, weight});
  }
}

// Where the distances to two limbs are a and b, their smooth union has the distance
// min(a, b) - k * h^2 / 4, where k is the fillet's width and h = max(1 - |a - b| / k, 0).
Fillet fillet_at(const Vec3& point, const Vec3& normal, std::span<const ForkNeighbour> neighbours) {
  constexpr int iterations = 3;
  // The bark ridge spans this fraction of the fillet, on either side of the meeting line.
  constexpr float ridge_span = 0.3F;
  Fillet all{.normal = normal};
  for (const auto& [limb, width, weight] : neighbours) {
    const Clearance other = clearance_from(*limb, point);
    if (other.distance >= width) continue;
    const float cosine = glm::dot(normal, other.normal);
    float rise = 0;
    float gap = 0;
    for (int iteration = 0; iteration < iterations; ++iteration) {
      gap = (other.distance + rise * (cosine - 1)) / width;
      rise = width / 4 * square(saturate(1 - std::abs(gap)));
    }
    const float overlap = saturate(1 - std::abs(gap));
    const float share = gap > 0 ? overlap / 2 : 1 - overlap / 2;
    all.rise = std::max(all.rise, weight * rise);
    all.normal = direction_or(blend(all.normal, other.normal, weight * share), other.normal);
    all.closeness = std::max(all.closeness, weight * smoothstep(1, 0, gap));
    all.ridge = std::max(
        all.ridge, weight * smoothstep(ridge_span, 0, std::abs(gap)) * smoothstep(0.9F, 0, cosine));
  }
  return all;
}

}  // namespace ramify
