#include "vegetation/plant_instances.hpp"

#include <fmt/format.h>

#include <atomic>

#include "core/error.hpp"
#include "core/system/parallel.hpp"

namespace ramify {
namespace {

float footprint(const Box& box) { return square(std::max(box.size().x, box.size().z)); }

/// Culling cannot keep up with a great many plants in one place.
void refuse_crowding(const Plant& plant, float footprints, const Box& area) {
  constexpr float max_layers = 1000;
  const float layers = footprints / footprint(area);
  if (!(layers > max_layers)) return;
  throw InputError(
      fmt::format("{}: the plants would overlap {:.0f} deep, past the limit of {}; lower "
                  "count or density, or widen the area",
                  plant.source, layers, max_layers));
}

/// About the origin: what a plant of this kind fills, whichever way it is turned.
Box typical_extent(const PlantPrototype& prototype) {
  constexpr int samples = 3;
  Box box;
  for (int i = 0; i < samples; ++i) box.add(box_around(prototype.outline({.key = RandomKey(i)})));
  const float radius = std::max({-box.min.x, box.max.x, -box.min.z, box.max.z});
  return {{-radius, box.min.y, -radius}, {radius, box.max.y * 1.05F, radius}};
}

}  // namespace

void VegetationBounds::widen(const VegetationBounds& other) {
  for (const auto boxes : {&VegetationBounds::extents, &VegetationBounds::crowns}) {
    if ((this->*boxes).size() != (other.*boxes).size()) continue;
    for (std::size_t index = 0; Box & box : this->*boxes) box.add((other.*boxes)[index++]);
  }
}

PlantInstances::PlantInstances(const World& world) : world_(world) {
  for (const Plant& plant : world.plants) prototypes_.emplace_back(plant);

  std::vector<Box> typical(prototypes_.size());
  std::vector<Box> of_kind(prototypes_.size());
  std::vector<float> footprints(prototypes_.size());
  LargeVector<Sphere> reaches;
  for (const PlantInstance& instance : world.instances) {
    const PlantPrototype& prototype = prototype_of(instance);
    reaches.push_back(prototype.reach(instance));
    if (instance.specimen) {
      const std::vector<Sphere> outline = prototype.outline(instance);
      outline_.subject.insert(outline_.subject.end(), outline.begin(), outline.end());
      outline_.extents.push_back(box_around(outline));
    } else {
      Box& extent = typical[instance.plant];
      if (extent.empty()) extent = typical_extent(prototype);
      outline_.extents.push_back({instance.position + extent.min * instance.scale,
                                  instance.position + extent.max * instance.scale});
    }
    of_kind[instance.plant].add(outline_.extents.back());
    footprints[instance.plant] += footprint(outline_.extents.back());
  }
  if (outline_.subject.empty()) {
    for (const Box& extent : outline_.extents)
      outline_.subject.push_back({extent.center(), extent.size().y / 2});
  }
  for (std::size_t kind = 0; kind < prototypes_.size(); ++kind) {
    const Vec3 size = of_kind[kind].size();
    if (of_kind[kind].empty()) continue;
    refuse_crowding(world.plants[kind], footprints[kind], of_kind[kind]);
    if (typical[kind].empty()) outline_.crowns.push_back(of_kind[kind]);
    prototypes_[kind].set_cue_bounds({of_kind[kind].center(), std::max(size.x, size.z) / 2});
  }
  tree_ = SphereTree(reaches);
}

void PlantInstances::draw(PrimitiveSink& sink) const {
  float margin = 0;
  for (const PlantPrototype& prototype : prototypes_) {
    margin = std::max(margin, prototype.simplified_reach(sink.lod()));
  }
  tree_.for_each_visible(sink, margin, [&](int index) {
    const PlantInstance& instance = world_.instances[index];
    prototype_of(instance).draw(instance, wind_field_, sink);
  });
}

std::int64_t PlantInstances::count_segments() const {
  double estimate = 0;
  for (const PlantInstance& instance : world_.instances)
    estimate += prototype_of(instance).mean_segments();
  if (estimate > wood_budget.limit()) return static_cast<std::int64_t>(estimate);

  std::atomic<std::int64_t> total = 0;
  parallel_for(static_cast<int>(world_.instances.size()), [&](int index) {
    const PlantInstance& instance = world_.instances[index];
    std::int64_t count = 0;
    prototype_of(instance).for_each_segment(instance, [&count](const LimbSegment&) { ++count; });
    total += count;
  });
  return total;
}

}  // namespace ramify
