#include "vegetation/plant_instances.hpp"

#include <fmt/format.h>

#include <atomic>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "vegetation/lod/coarser_sink.hpp"

namespace ramify {
namespace {

/// Returns the area of the smallest square that covers a box as seen from above.
float footprint(const Box& box) { return square(std::max(box.size().x, box.size().z)); }

/// Throws InputError if a plant's instances overlap too deeply for culling to be effective.
/// `footprints` is the sum of their footprints, and `area` is the box around them all.
void refuse_crowding(const Plant& plant, float footprints, const Box& area) {
  constexpr float max_layers = 1000;
  const float layers = footprints / footprint(area);
  if (!(layers > max_layers)) return;
  throw InputError::about(
      plant.source, fmt::format("the plants would overlap {:.0f} deep, past the limit of {}; lower "
                                "count or density, or widen the area",
                                layers, max_layers));
}

/// Returns Neighbours::enclosure, or less for a tree at the edge of a wood, which is seen from its
/// open and leafy side.
float seclusion_of(const PlantInstance& instance) {
  // A side is open if it is shaded to under this fraction of the neighbours' height.
  constexpr float open_side = 0.12F;
  constexpr float at_an_edge = 0.45F;
  const Neighbours* neighbours = instance.neighbours;
  if (neighbours == nullptr) return 0;
  const auto open_sides = std::ranges::count_if(
      neighbours->shade_height, [&](float height) { return height < open_side * neighbours->top; });
  return neighbours->enclosure * (open_sides > 1 ? at_an_edge : 1);
}

/// Returns a box that a typical instance at the origin fills, whatever its rotation about Y.
Box typical_extent(const PlantPrototype& prototype) {
  // Allows for instances that are taller than the samples.
  constexpr float headroom = 1.05F;
  constexpr int samples = 3;
  Box box;
  for (int i = 0; i < samples; ++i) box.add(box_around(prototype.outline({.key = RandomKey(i)})));
  const float radius = std::max({-box.min.x, box.max.x, -box.min.z, box.max.z});
  return {{-radius, box.min.y, -radius}, {radius, box.max.y * headroom, radius}};
}

}  // namespace

void VegetationBounds::widen(const VegetationBounds& other) {
  if (instance_boxes.size() != other.instance_boxes.size()) return;
  for (std::size_t index = 0; Box & box : instance_boxes) box.add(other.instance_boxes[index++]);
}

PlantInstances::PlantInstances(const World& world) : world_(world) {
  for (const Plant& plant : world.plants) prototypes_.emplace_back(plant);

  std::vector<Box> typical(prototypes_.size());
  std::vector<Box> prototype_bounds(prototypes_.size());
  std::vector<float> footprints(prototypes_.size());
  LargeVector<Sphere> spheres;
  for (const PlantInstance& instance : world.instances) {
    const PlantPrototype& prototype = prototype_of(instance);
    spheres.push_back(prototype.bounding_sphere(instance));
    if (instance.specimen) {
      const std::vector<Sphere> outline = prototype.outline(instance);
      bounds_.subject.insert(bounds_.subject.end(), outline.begin(), outline.end());
      bounds_.instance_boxes.push_back(box_around(outline));
    } else {
      Box& extent = typical[instance.plant];
      if (extent.empty()) extent = typical_extent(prototype);
      bounds_.instance_boxes.push_back({instance.position + extent.min * instance.scale,
                                        instance.position + extent.max * instance.scale});
    }
    prototype_bounds[instance.plant].add(bounds_.instance_boxes.back());
    footprints[instance.plant] += footprint(bounds_.instance_boxes.back());
  }
  if (bounds_.subject.empty()) {
    for (const Box& extent : bounds_.instance_boxes)
      bounds_.subject.push_back({extent.center(), extent.size().y / 2});
  }
  for (std::size_t plant_index = 0; plant_index < prototypes_.size(); ++plant_index) {
    const Vec3 size = prototype_bounds[plant_index].size();
    if (prototype_bounds[plant_index].empty()) continue;
    refuse_crowding(world.plants[plant_index], footprints[plant_index],
                    prototype_bounds[plant_index]);
    prototypes_[plant_index].set_cue_bounds(
        {prototype_bounds[plant_index].center(), std::max(size.x, size.z) / 2});
  }
  bvh_ = SphereBvh(spheres);
}

void PlantInstances::draw(PrimitiveSink& sink) const {
  float margin = 0;
  for (const PlantPrototype& prototype : prototypes_) {
    margin = std::max(margin, prototype.lod_margin_pixels(sink.lod()));
  }
  margin *= sink.view().coarsening_at(infinity);
  // The plants of a wood are scattered in memory too. Unless this is inlined early, GCC finds that
  // it has no effect, and removes it.
  const auto prefetch = [this](int index) __attribute__((always_inline)) {
    __builtin_prefetch(&world_.instances[index].plant);
    __builtin_prefetch(&world_.instances[index].neighbours);
    if (!world_.neighbours || static_cast<std::size_t>(index) >= world_.neighbours->size()) return;
    const Neighbours& neighbours = (*world_.neighbours)[index];
    __builtin_prefetch(&neighbours.shade_height);
    __builtin_prefetch(&neighbours.enclosure);
  };
  const auto draw_instance = [&](int index) {
    const PlantInstance& instance = world_.instances[index];
    const PlantPrototype& prototype = prototype_of(instance);
    const float blurring = sink.view().coarsening_at(sink.view().depth_of(instance.position) -
                                                     prototype.mean_height() * instance.scale);
    if (is_baked(instance, sink)) {
      // A shadow needs no more detail than the picture has.
      const float seen = cameras_.empty() ? infinity : height_in(cameras_.front(), instance);
      return prototype.baked()->draw(
          instance, {seclusion_of(instance), tint_of(instance), seen / blurring}, sink);
    }
    // Otherwise only a tree in a wood, whose foliage is far overhead or lost among that of others,
    // is coarsened.
    const float excess = std::max(
        blurring, instance.specimen ? 0
                                    : seclusion_of(instance) * height_in(sink.view(), instance) /
                                          sink.lod().detailed_height);
    if (excess <= 1) return prototype.draw(instance, wind_field_, sink);
    CoarserSink coarser(sink, excess);
    prototype.draw(instance, wind_field_, coarser);
  };
  bvh_.for_each_visible(sink, margin, draw_instance, prefetch);
}

bool PlantInstances::is_baked(const PlantInstance& instance, const PrimitiveSink& sink) const {
  // The twigs of a bare plant would show as specks at a size at which leaves do not.
  constexpr float bare_magnification = 2;
  // Little shows of a tree inside a wood, so it may be this many times as large.
  constexpr float hidden_in_a_wood = 5.5F;
  const PlantPrototype& prototype = prototype_of(instance);
  if (instance.specimen || prototype.baked() == nullptr) return false;
  const float weight =
      prototype.organs().empty()
          ? bare_magnification
          : 1 / blend(1.0F, hidden_in_a_wood, square(square(seclusion_of(instance))));
  const auto is_small_in = [&](const View& view) {
    return weight * height_in(view, instance) < baked_height_;
  };
  return weight * height_in(sink.view(), instance) < sink.lod().baked_height ||
         (!cameras_.empty() && std::ranges::all_of(std::span(cameras_).subspan(1), is_small_in));
}

float PlantInstances::height_in(const View& view, const PlantInstance& instance) const {
  return prototype_of(instance).mean_height() * instance.scale *
         view.scale_at(glm::distance(view.eye, instance.position));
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
