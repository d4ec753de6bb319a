#include "geometry/grove.hpp"

#include <fmt/format.h>

#include <atomic>

#include "core/error.hpp"
#include "core/parallel.hpp"

namespace ramify {
namespace {

float footprint(const Box& box) { return square(std::max(box.size().x, box.size().z)); }

/// Culling cannot keep up with a great many plants in one place.
void refuse_crowding(const Plant& plant, float footprints, const Box& area) {
  constexpr float most_layers = 1000;
  const float layers = footprints / footprint(area);
  if (!(layers > most_layers)) return;
  throw InputError(
      fmt::format("{}: the plants would overlap {:.0f} deep, past the limit of {}; lower "
                  "count or density, or widen the area",
                  plant.source, layers, most_layers));
}

/// About the origin: what a plant of this kind fills, whichever way it is turned.
Box typical_extent(const Flora& flora) {
  constexpr int samples = 3;
  Box box;
  for (int i = 0; i < samples; ++i) box.add(box_around(flora.outline({.key = RandomKey(i)})));
  const float radius = std::max({-box.min.x, box.max.x, -box.min.z, box.max.z});
  return {{-radius, box.min.y, -radius}, {radius, box.max.y * 1.05F, radius}};
}

}  // namespace

void GroveOutline::widen(const GroveOutline& other) {
  for (const auto boxes : {&GroveOutline::extents, &GroveOutline::crowns}) {
    if ((this->*boxes).size() != (other.*boxes).size()) continue;
    for (std::size_t index = 0; Box & box : this->*boxes) box.add((other.*boxes)[index++]);
  }
}

Grove::Grove(const World& world) : world_(world) {
  for (const Plant& plant : world.plants) floras_.emplace_back(plant);

  std::vector<Box> typical(floras_.size());
  std::vector<Box> of_kind(floras_.size());
  std::vector<float> footprints(floras_.size());
  LargeVector<Sphere> reaches;
  for (const Planting& planting : world.plantings) {
    const Flora& flora = flora_of(planting);
    reaches.push_back(flora.reach(planting));
    if (planting.specimen) {
      const std::vector<Sphere> outline = flora.outline(planting);
      outline_.subject.insert(outline_.subject.end(), outline.begin(), outline.end());
      outline_.extents.push_back(box_around(outline));
    } else {
      Box& extent = typical[planting.plant];
      if (extent.empty()) extent = typical_extent(flora);
      outline_.extents.push_back({planting.position + extent.min * planting.scale,
                                  planting.position + extent.max * planting.scale});
    }
    of_kind[planting.plant].add(outline_.extents.back());
    footprints[planting.plant] += footprint(outline_.extents.back());
  }
  if (outline_.subject.empty()) {
    for (const Box& extent : outline_.extents)
      outline_.subject.push_back({extent.center(), extent.size().y / 2});
  }
  for (std::size_t kind = 0; kind < floras_.size(); ++kind) {
    const Vec3 size = of_kind[kind].size();
    if (of_kind[kind].empty()) continue;
    refuse_crowding(world.plants[kind], footprints[kind], of_kind[kind]);
    if (typical[kind].empty()) outline_.crowns.push_back(of_kind[kind]);
    floras_[kind].set_cue_bounds({of_kind[kind].center(), std::max(size.x, size.z) / 2});
  }
  tree_ = SphereTree(reaches);
}

void Grove::draw(Canvas& canvas) const {
  float margin = 0;
  for (const Flora& flora : floras_) {
    margin = std::max(margin, flora.simplified_reach(canvas.detail()));
  }
  tree_.for_each_visible(canvas, margin, [&](int index) {
    const Planting& planting = world_.plantings[index];
    flora_of(planting).draw(planting, breeze_, canvas);
  });
}

std::int64_t Grove::count_segments() const {
  double estimate = 0;
  for (const Planting& planting : world_.plantings) estimate += flora_of(planting).mean_segments();
  if (estimate > wood_budget.limit()) return static_cast<std::int64_t>(estimate);

  std::atomic<std::int64_t> total = 0;
  parallel_for(static_cast<int>(world_.plantings.size()), [&](int index) {
    const Planting& planting = world_.plantings[index];
    std::int64_t count = 0;
    flora_of(planting).for_each_segment(planting, [&count](const LimbSegment&) { ++count; });
    total += count;
  });
  return total;
}

}  // namespace ramify
