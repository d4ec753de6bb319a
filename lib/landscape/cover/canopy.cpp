#include "landscape/cover/canopy.hpp"

#include <map>

namespace ramify {
namespace {

/// A crown has no effect beyond this multiple of its radius.
constexpr float crown_reach = 1.9F;

Shedder shedder_of(const Plant& plant, float amount) {
  // The fraction of the ground under a crown that the densest fall covers.
  constexpr float petal_cover = 0.2F;
  constexpr float leaf_cover = 1.1F;
  // A petal's length relative to its blossom's diameter, and its width relative to its length.
  constexpr float petal_length = 0.55F;
  constexpr float petal_width = 0.85F;
  // A fallen petal has some of the colour of the blossom's centre, and everything darkens.
  constexpr float petal_accent = 0.22F;
  constexpr float petal_shade = 0.85F;
  constexpr float leaf_shade = 0.66F;
  constexpr float largest_litter = 0.12F;
  Shedder shedder{.object = plant.object};
  for (const Organ& organ : plant.organs) {
    if (organ.is_leaf()) {
      shedder.has_needles = organ.is_shoot();
      shedder.litter = {organ.shape, std::min(organ.size.mean, largest_litter), organ.width};
    }
    if (organ.fallen == 0) continue;
    const bool is_petal = organ.shape == OrganShape::blossom;
    const auto faded = [&](const Color& color) {
      return is_petal ? blend(color, organ.accent, petal_accent) * petal_shade : color * leaf_shade;
    };
    shedder.fallen = {
        is_petal ? OrganShape::petal : organ.shape, organ.size.mean * (is_petal ? petal_length : 1),
        is_petal ? petal_width : organ.width, faded(organ.color), faded(organ.second_color)};
    shedder.fallen_cover = amount * organ.fallen * (is_petal ? petal_cover : leaf_cover);
  }
  return shedder;
}

}  // namespace

Crowns crowns_of(const PlantInstances& vegetation, float fallen) {
  const World& world = vegetation.world();
  Crowns all;
  for (const Plant& plant : world.plants) all.shedders.push_back(shedder_of(plant, fallen));
  std::map<int, GroundRect> plots;
  for (std::size_t index = 0; const PlantInstance& instance : world.instances) {
    const Box& box = vegetation.instance_boxes()[index++];
    const Plant& plant = world.plants[instance.plant];
    const Vec2 center{box.center().x, box.center().z};
    const float radius = (box.size().x + box.size().z) / 4;
    if (!(radius > 0)) continue;
    plots[plant.object].add(center, radius);
    if (plant.rock || !plant.sheet.points.empty()) continue;
    all.crowns.push_back({center,
                          {instance.position.x, instance.position.z},
                          radius,
                          box.size().y,
                          plant.skeleton.table.radius.mean * instance.scale,
                          instance.plant,
                          instance.specimen});
    // A specimen may be scaled far from the size of its kind.
    if (instance.specimen &&
        (all.crowns.size() == 1 || all.crowns[all.crowns.size() - 2].kind != instance.plant))
      all.shedders[instance.plant].fallen.size *= instance.scale;
  }
  for (const auto& entry : plots) all.plots.push_back(entry.second);
  return all;
}

Canopy::Canopy(const Crowns& crowns) {
  constexpr float max_side = 700;
  constexpr float max_updates = 2e7F;
  constexpr float cells_per_radius = 24;
  for (const bool specimens : {true, false}) {
    GroundRect bounds;
    float smallest = infinity;
    float covered = 0;
    for (const Crowns::Crown& crown : crowns.crowns) {
      if (crown.is_specimen != specimens) continue;
      bounds.add(crown.center, crown_reach * crown.radius);
      smallest = std::min(smallest, crown.radius);
      covered += square(2 * crown_reach * crown.radius);
    }
    if (bounds.empty()) continue;
    // Far from the origin, a float cannot tell finer cells apart.
    constexpr float precision = 1e-5F;
    const float cell_size = std::max({std::max(bounds.size().x, bounds.size().y) / max_side,
                                      smallest / cells_per_radius, std::sqrt(covered / max_updates),
                                      precision * glm::length(bounds.max)});
    constexpr int border = 3;
    const glm::ivec2 size = glm::ivec2(bounds.size() / cell_size) + 2 * border;
    const auto count = static_cast<std::size_t>(size.x) * size.y;
    Grid& grid = grids_.emplace_back(Grid{bounds.min - border * cell_size,
                                          cell_size,
                                          size,
                                          std::vector<Float4>(count),
                                          std::vector<int>(count),
                                          {}});
    for (const Crowns::Crown& crown : crowns.crowns) {
      if (crown.is_specimen == specimens) grid.add(crown, crowns.shedders[crown.kind].fallen_cover);
    }
    for (const Float4& cell : grid.cells) grid.most = max4(grid.most, cell);
  }
}

void Canopy::Grid::add(const Crowns::Crown& crown, float fallen_cover) {
  // Trees close a canopy as their height goes between these.
  constexpr float shrub_height = 4;
  constexpr float tree_height = 11;
  // The peak that spreads a crown's own area over its reach.
  constexpr float closure_peak = 0.8F;
  // Little grows within this many radii of a trunk.
  constexpr float foot_radii = 4.5F;
  constexpr float foot_closure = 0.75F;
  // A crown that is smaller than a cell is spread thinly over the cells around it.
  const float radius = std::max(crown.radius, cell_size);
  const float weight = square(crown.radius / radius);
  const float tallness = smoothstep(shrub_height, tree_height, crown.height);
  const float foot = foot_radii * crown.trunk_radius;
  const auto cell_at = [this](Vec2 position) {
    return glm::clamp(glm::ivec2((position - origin) / cell_size), glm::ivec2(1), size - 2);
  };
  const glm::ivec2 first = cell_at(crown.center - crown_reach * radius);
  const glm::ivec2 last = cell_at(crown.center + crown_reach * radius);
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) {
      const Vec2 position = origin + Vec2{column, row} * cell_size;
      const float out = glm::distance(position, crown.center) / radius;
      if (out >= crown_reach) continue;
      const float spread = weight * smoothstep(crown_reach, 0, out);
      const float at_foot =
          foot > cell_size ? foot_closure * smoothstep(foot, 0, glm::distance(position, crown.foot))
                           : 0;
      const float claim = spread * (crown.height + tree_height * fallen_cover);
      const int index = row * size.x + column;
      Float4& cell = cells[index];
      if (claim > cell[3]) shedders[index] = crown.kind;
      cell += Float4{weight * smoothstep(1.4F, 0.5F, out),
                     closure_peak * tallness * spread + at_foot, fallen_cover * spread, 0};
      cell[3] = std::max(cell[3], claim);
    }
  }
}

Canopy::Sample Canopy::at(Vec2 position) const {
  Float4 sum{};
  int shedder = 0;
  float strongest = 0;
  for (const Grid& grid : grids_) {
    const Vec2 place = (position - grid.origin) / grid.cell_size;
    if (!(place.x > 0 && place.y > 0 && place.x < to_float(grid.size.x - 1) &&
          place.y < to_float(grid.size.y - 1)))
      continue;
    const glm::ivec2 low(place);
    const Vec2 part = place - Vec2(low);
    const int index = low.y * grid.size.x + low.x;
    const Float4* cells = &grid.cells[index];
    sum += blend(blend(cells[0], cells[1], part.x),
                 blend(cells[grid.size.x], cells[grid.size.x + 1], part.x), part.y);
    if (cells[0][3] > strongest) {
      strongest = cells[0][3];
      shedder = grid.shedders[index];
    }
  }
  return {std::min(sum[0], 1.0F), sum[1], std::min(sum[2], 1.0F), shedder};
}

Canopy::Sample Canopy::most_near(Vec2 position, float radius) const {
  // Over more cells than this along a side, the greatest value anywhere is used.
  constexpr int max_span = 12;
  Float4 sum{};
  for (const Grid& grid : grids_) {
    const Vec2 limit(grid.size);
    const glm::ivec2 first(
        glm::clamp((position - radius - grid.origin) / grid.cell_size, Vec2{0}, limit));
    const glm::ivec2 end(
        glm::clamp((position + radius - grid.origin) / grid.cell_size + 2.0F, Vec2{0}, limit));
    if (first.x >= end.x || first.y >= end.y) continue;
    const bool is_wide = std::max(end.x - first.x, end.y - first.y) > max_span;
    Float4 most = is_wide ? grid.most : Float4{};
    for (int row = first.y; !is_wide && row < end.y; ++row) {
      for (int column = first.x; column < end.x; ++column)
        most = max4(most, grid.cells[row * grid.size.x + column]);
    }
    sum += most;
  }
  return {.closure = sum[1], .fallen = std::min(sum[2], 1.0F)};
}

}  // namespace ramify
