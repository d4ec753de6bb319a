#include "landscape/cover/trunk_map.hpp"

#include <bit>
#include <numeric>

namespace ramify {
namespace {

/// In metres.
constexpr float trunk_cell_size = 4;
/// Thinner stems leave no mark on the ground, and thicker trunks no more of one.
constexpr float min_trunk_radius = 0.03F;
constexpr float max_trunk_radius = 1.5F;

glm::ivec2 trunk_cell_of(Vec2 position) {
  return {floor_to_int(position.x / trunk_cell_size), floor_to_int(position.y / trunk_cell_size)};
}

}  // namespace

TrunkMap::TrunkMap(const Crowns& crowns) : starts_(std::bit_ceil(2 * crowns.crowns.size()) + 1) {
  const auto for_each_entry = [&](const auto& visit) {
    for (const Crowns::Crown& crown : crowns.crowns) {
      if (!(crown.trunk_radius >= min_trunk_radius)) continue;
      const Trunk trunk{crown.foot, std::min(crown.trunk_radius, max_trunk_radius)};
      const glm::ivec2 first = trunk_cell_of(trunk.foot - reach * trunk.radius);
      const glm::ivec2 last = trunk_cell_of(trunk.foot + reach * trunk.radius);
      for (int row = first.y; row <= last.y; ++row) {
        for (int column = first.x; column <= last.x; ++column)
          visit(bucket_of({column, row}), trunk);
      }
    }
  };
  // Each bucket is filled from its end, which leaves its entry at its start.
  for_each_entry([this](std::size_t bucket, const Trunk& /*trunk*/) { ++starts_[bucket]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  trunks_.resize(starts_.back());
  for_each_entry(
      [this](std::size_t bucket, const Trunk& trunk) { trunks_[--starts_[bucket]] = trunk; });
}

std::size_t TrunkMap::bucket_of(glm::ivec2 cell) const {
  // An odd number with no pattern in its bits, so that rows do not share buckets.
  constexpr std::uint32_t row_stride = 0x9e3779b1U;
  return (static_cast<std::uint32_t>(cell.y) * row_stride + static_cast<std::uint32_t>(cell.x)) &
         (starts_.size() - 2);
}

bool TrunkMap::may_reach(Vec2 position, float radius) const {
  if (trunks_.empty() || radius > trunk_cell_size) return !trunks_.empty();
  const glm::ivec2 first = trunk_cell_of(position - radius);
  const glm::ivec2 last = trunk_cell_of(position + radius);
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) {
      const std::size_t bucket = bucket_of({column, row});
      for (std::uint32_t index = starts_[bucket]; index < starts_[bucket + 1]; ++index) {
        if (glm::distance(position, trunks_[index].foot) < radius + reach * trunks_[index].radius)
          return true;
      }
    }
  }
  return false;
}

float TrunkMap::radii_from_trunk(Vec2 position) const {
  // In a thicket, the first trunks of a cell already leave no ground between them.
  constexpr std::uint32_t max_tested = 64;
  if (trunks_.empty()) return reach;
  const std::size_t bucket = bucket_of(trunk_cell_of(position));
  const std::uint32_t end = std::min(starts_[bucket + 1], starts_[bucket] + max_tested);
  float least = square(reach);
  for (std::uint32_t index = starts_[bucket]; index < end; ++index) {
    const Vec2 offset = position - trunks_[index].foot;
    least = std::min(least, glm::dot(offset, offset) / square(trunks_[index].radius));
  }
  return std::sqrt(least);
}

}  // namespace ramify
