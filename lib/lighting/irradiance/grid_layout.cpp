#include "lighting/irradiance/grid_layout.hpp"

#include "core/lookup_table.hpp"

namespace ramify {
namespace {

/// Returns the box around the plants that can shade what is in view, each widened by `halo` times
/// its height.
Box shaded_region(std::span<const Box> plants, const Box& in_view, float halo) {
  constexpr float vertical_halo = 0.06F;
  constexpr float shading_distance = 0.7F;
  Box box;
  for (const Box& plant : plants) {
    const Vec3 margin = Vec3{halo, vertical_halo, halo} * plant.size().y;
    const float reach = shading_distance * plant.size().y;
    const Vec3 beyond{reach, infinity, reach};
    const Box part = intersection(Box{plant.min - margin, plant.max + margin},
                                  Box{in_view.min - beyond, in_view.max + beyond});
    if (!part.empty()) box.add(part);
  }
  return box;
}

/// Returns the size of any level but the finest, relative to that one. A few plants need far fewer
/// cells than a wood, in which each crown must have some of its own.
float share_of_cells(std::span<const Box> plants, const Box& level) {
  constexpr float min_share = 0.14F;
  constexpr float max_share = 0.5F;
  constexpr float plants_in_a_wood = 400;
  const auto count = std::ranges::count_if(
      plants, [&level](const Box& plant) { return !intersection(plant, level).empty(); });
  return blend(min_share, max_share, saturate(to_float(count) / plants_in_a_wood));
}

GridShape shape_around(const Box& box, float cells, float min_cell_size) {
  constexpr float min_slices = 8;
  constexpr float max_side = 1000;
  const Vec3 size = box.size();
  const float wanted = std::max({portable::pow(size.x * size.y * size.z / cells, 1 / 3.0F),
                                 std::sqrt(size.x * size.z * min_slices / cells),
                                 std::max({size.x, size.y, size.z}) / max_side, min_cell_size});
  // The size is rounded up to a fixed series, so that the cells stay put as the camera moves.
  constexpr float sizes_per_doubling = 5;
  const float rung =
      std::ceil(portable::log(wanted) / std::numbers::ln2_v<float> * sizes_per_doubling);
  const float cell_size = portable::pow(2, rung / sizes_per_doubling);
  const Vec3 first = glm::floor(box.min / cell_size) - 2.0F;
  // Far from the origin, rounding could otherwise add hundreds of cells.
  const Vec3 spanned = glm::min(glm::floor(box.max / cell_size) - first, size / cell_size + 3.0F);
  return {.origin = first * cell_size, .cell_size = cell_size, .cells = glm::ivec3(spanned) + 4};
}

/// Returns the height below which the land hides the sun, above a point on the ground.
float shadow_top(const Land& land, Vec2 position, const Vec3& to_sun, float first_step) {
  constexpr float step_growth = 1.4F;
  constexpr int max_steps = 48;
  float top = -land.extent();
  float distance = first_step;
  for (int step = 0; step < max_steps && distance < land.extent(); ++step) {
    const float height = land.height(position + Vec2{to_sun.x, to_sun.z} * distance);
    top = std::max(top, height - to_sun.y * distance);
    distance *= step_growth;
  }
  return top;
}

}  // namespace

std::vector<GridShape> lay_out_levels(std::span<const Box> plants,
                                      const CascadeViews& cascade_views, int max_cells) {
  constexpr float cascade_ratio = 3.5F;
  constexpr float first_cascade_stretch = 1.3F;
  // Finer cells would show nothing that the shadow maps do not. A thumbnail gets finer ones all the
  // same, so that it is metered as the whole picture would be.
  constexpr float min_cells_per_height = 36;
  const float min_cell_pixels =
      std::min(6.5F, to_float(cascade_views.views.front().height) / min_cells_per_height);
  // A plant darkens the ground this far around it, and its own level needs this much room to blend
  // into the next, as fractions of its height.
  constexpr float wide_halo = 0.7F;
  constexpr float tight_halo = 0.1F;
  // A level is worth its cost only if its size differs from the last one's by this factor.
  constexpr float min_growth = 1.1F;
  constexpr float min_area_saved = 1.8F;
  const DepthRange depths = cascade_depth_range(cascade_views, plants);
  std::vector<GridShape> shapes;
  Vec3 last_size{0};
  for (const Cascade& cascade : cascades_of(cascade_views, first_cascade_stretch * depths.first,
                                            depths.last, cascade_ratio)) {
    Box in_view;
    for (const Vec3& corner : cascade.corners) in_view.add(corner);
    const Box box = shaded_region(plants, in_view, wide_halo);
    const Vec3 size = box.size();
    if (box.empty() || (size.x < min_growth * last_size.x && size.z < min_growth * last_size.z))
      continue;
    last_size = size;

    const auto add_level = [&](const Box& around) {
      shapes.push_back(shape_around(
          around, to_float(max_cells) * (shapes.empty() ? 1 : share_of_cells(plants, around)),
          cascade.pixel_size * min_cell_pixels));
    };
    const Box crowns = shapes.empty() ? shaded_region(plants, in_view, tight_halo) : Box{};
    if (!crowns.empty() && min_area_saved * crowns.size().x * crowns.size().z < size.x * size.z)
      add_level(crowns);
    add_level(box);
  }
  return shapes;
}

void place_land(const Land& land, const Vec3& to_sun, GridContents& contents) {
  constexpr int height_samples = 49;
  constexpr int shadow_samples = 13;
  const GridShape& shape = contents.shape;
  contents.ground_slices.assign(shape.slice_size(), 0);
  contents.shadow_tops.assign(shape.slice_size(), 0);
  if (!land.exists()) return;

  const Vec2 last{shape.cells.x - 1, shape.cells.z - 1};
  const auto position_at = [&](float u, float v) {
    return Vec2{shape.origin.x, shape.origin.z} + (Vec2{u, v} * last + 0.5F) * shape.cell_size;
  };
  const auto in_slices = [&shape](float height) {
    return (height - shape.origin.y) / shape.cell_size;
  };
  const LookupTable<float> heights(height_samples, height_samples, [&](float u, float v) {
    return in_slices(land.surface_height(position_at(u, v)));
  });
  // The land nearer than one sample's spacing cannot be told from the ground itself.
  const float first_step = std::max(last.x, last.y) * shape.cell_size / (shadow_samples - 1);
  const LookupTable<float> tops(shadow_samples, shadow_samples, [&](float u, float v) {
    return land.is_solid() ? in_slices(shadow_top(land, position_at(u, v), to_sun, first_step)) : 0;
  });
  for (int z = 0, column = 0; z < shape.cells.z; ++z) {
    for (int x = 0; x < shape.cells.x; ++x, ++column) {
      const Vec2 place = Vec2{x, z} / last;
      contents.ground_slices[column] =
          std::clamp(std::floor(heights.at(place.x, place.y)), 0.0F, to_float(shape.cells.y - 1));
      contents.shadow_tops[column] = tops.at(place.x, place.y) - 1;
    }
  }
}

}  // namespace ramify
