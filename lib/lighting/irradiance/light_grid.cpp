#include "lighting/irradiance/light_grid.hpp"

#include "core/system/parallel.hpp"

namespace ramify {

LightGrid::LightGrid(const PlantInstances& vegetation, const CascadeViews& cascade_views,
                     const Vec3& to_sun, int max_cells) {
  lay_out_levels(vegetation, cascade_views, max_cells);
  parallel_for(static_cast<int>(levels_.size()), [&](int index) {
    // The coarsest level holds the most plants and takes the longest, so it starts first.
    const Level& level = levels_[levels_.size() - 1 - index];
    FoliageGrid foliage(level.shape);
    vegetation.draw(foliage);
    sweep_light(level.shape, foliage.optical_depths(), to_sun, &cells_[level.first_cell]);
  });
}

void LightGrid::lay_out_levels(const PlantInstances& vegetation, const CascadeViews& cascade_views,
                               int max_cells) {
  constexpr float ratio = 3.5F;
  // Finer cells would show nothing that the shadow maps do not.
  constexpr float min_cell_pixels = 7;
  const DepthRange depths = cascade_depth_range(cascade_views, vegetation.instance_boxes());
  std::size_t cell_count = 0;
  Vec3 last_size{0};
  for (const Cascade& cascade :
       cascades_of(cascade_views, 1.3F * depths.first, depths.last, ratio)) {
    Box in_view;
    for (const Vec3& corner : cascade.corners) in_view.add(corner);
    Box box;
    for (const Box& extent : vegetation.instance_boxes()) {
      // A plant darkens the ground for some distance around it, even if the plant is out of view.
      const Vec3 halo = Vec3{0.7F, 0.06F, 0.7F} * extent.size().y;
      const Vec3 beyond{halo.x, infinity, halo.z};
      const Box part = intersection(Box{extent.min - halo, extent.max + halo},
                                    Box{in_view.min - beyond, in_view.max + beyond});
      if (!part.empty()) box.add(part);
    }
    const Vec3 size = box.size();
    if (box.empty() || (size.x < 1.1F * last_size.x && size.z < 1.1F * last_size.z)) continue;
    last_size = size;

    const float budget = to_float(max_cells);
    const float cell_size =
        std::max({portable::pow(size.x * size.y * size.z / budget, 1 / 3.0F),
                  std::sqrt(size.x * size.z * 8 / budget),
                  std::max({size.x, size.y, size.z}) / 1000, cascade.pixel_size * min_cell_pixels});
    const GridShape shape{.origin = (glm::floor(box.min / cell_size) - 2.0F) * cell_size,
                          .cell_size = cell_size,
                          .cells = glm::ivec3(size / cell_size) + 6};
    levels_.push_back({shape, cell_count});
    cell_count += shape.size();
  }
  cells_ = Buffer<std::uint32_t>(cell_count);
}

}  // namespace ramify
