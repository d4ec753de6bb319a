#include "vegetation/lod/crown_shade.hpp"

namespace ramify {

CrownShade::CrownShade(std::span<const Splat> splats, std::span<const Card> cards) {
  constexpr float pieces_per_column = 14;
  constexpr int max_side = 20;
  side_ = std::clamp(
      floor_to_int(std::sqrt(to_float(splats.size() + cards.size()) / pieces_per_column)), 4,
      max_side);
  for (const Splat& splat : splats) bounds_.add(splat.center, 1e-6F);
  for (const Card& card : cards) bounds_.add(card.base, 1e-6F);
  cells_.assign(static_cast<std::size_t>(side_) * side_ * side_, {.beside = 0});
  if (bounds_.empty()) return;

  // Averaged over all directions, a flat piece shows half of its area.
  std::vector<float> areas(cells_.size());
  for (const Splat& splat : splats) areas[cell_of(splat.center)] += splat.area / 2;
  for (const Card& card : cards) {
    areas[cell_of(card.base)] +=
        glm::length(glm::cross(card.along, card.across)) * card.material->card_texture->coverage();
  }
  const Vec3 size = bounds_.size() / to_float(side_);
  const glm::ivec3 strides{1, side_, side_ * side_};
  // Calls `store` with each cell and the light that enters it, travelling along one axis.
  const auto sweep = [&](int axis, int step, const auto& store) {
    const int second = (axis + 1) % 3;
    const int third = (axis + 2) % 3;
    for (int column = 0; column < side_ * side_; ++column) {
      int cell = column % side_ * strides[second] + column / side_ * strides[third] +
                 (step < 0 ? (side_ - 1) * strides[axis] : 0);
      float light = 1;
      for (int count = 0; count < side_; ++count, cell += step * strides[axis]) {
        store(cells_[cell], light);
        if (areas[cell] > 0) light *= portable::exp(-areas[cell] / (size[second] * size[third]));
      }
    }
  };
  sweep(1, -1, [](Light& cell, float light) { cell.above = light; });
  for (const int axis : {0, 2}) {
    for (const int step : {-1, 1}) {
      sweep(axis, step, [&](Light& cell, float light) {
        cell.beside += light / 4;
        cell.lean[axis / 2] -= to_float(step) * light / 2;
      });
    }
  }
}

int CrownShade::cell_of(const Vec3& point) const {
  const Vec3 place =
      glm::clamp((point - bounds_.min) / glm::max(bounds_.size(), 1e-20F) * to_float(side_), 0.0F,
                 to_float(side_ - 1));
  return (static_cast<int>(place.z) * side_ + static_cast<int>(place.y)) * side_ +
         static_cast<int>(place.x);
}

CrownShade::Light CrownShade::at(const Vec3& point) const {
  Light light = cells_[cell_of(point)];
  light.rise = saturate((point.y - bounds_.min.y) / std::max(bounds_.size().y, 1e-20F));
  return light;
}

}  // namespace ramify
