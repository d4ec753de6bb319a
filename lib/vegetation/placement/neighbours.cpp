#include "vegetation/placement/neighbours.hpp"

#include <set>
#include <tuple>

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// A crown shades others fully within the first of these multiples of its radius, and not at all
/// beyond the second.
constexpr float full_shade_radii = 1.9F;
constexpr float max_shade_radii = 3;

/// An instance's envelope, in world space.
struct CrownOutline {
  Vec2 center;
  float radius;
  /// The heights of the foot, of the top of the bole, and of the crown's top.
  float foot;
  float floor;
  float top;
  RandomKey key;
};

CrownOutline outline_of(const GrowthHabit& habit, const PlantInstance& instance) {
  const float floor = instance.position.y + (habit.lift.mean + instance.lift) * instance.scale;
  return {{instance.position.x, instance.position.z},
          habit.crown.width / 2 * instance.scale,
          instance.position.y,
          floor,
          floor + habit.crown.top * instance.scale,
          instance.key};
}

/// Crowns sorted into square cells, with a grid of its own for each doubling of their radius.
class CrownGrid {
 public:
  explicit CrownGrid(const World& world) {
    for (const PlantInstance& instance : world.instances) {
      const GrowthHabit& habit = world.plants[instance.plant].habit;
      const CrownOutline crown = outline_of(habit, instance);
      if (!habit.crown.enabled.value_or(false) || !(crown.radius > 0)) continue;
      const int level = std::ilogb(crown.radius);
      levels_.insert(level);
      entries_.push_back({cell_of(level, crown.center), crown});
    }
    std::ranges::stable_sort(entries_, {}, &Entry::cell);
  }

  /// Calls `visit` for the crowns that may touch or shade `own`, and some others.
  template <class Visit>
  void for_each_near(const CrownOutline& own, const Visit& visit) const {
    // Far smaller crowns are passed over. In a row of cells, so are any after this many.
    constexpr int smaller_levels = 2;
    constexpr std::ptrdiff_t max_in_row = 400;
    for (auto level = levels_.lower_bound(std::ilogb(own.radius) - smaller_levels);
         level != levels_.end(); ++level) {
      const float largest = std::ldexp(2.0F, *level);
      const float range = std::max(max_shade_radii * largest, own.radius + largest);
      const auto [same_level, first_row, first_column] = cell_of(*level, own.center - range);
      const Cell last = cell_of(*level, own.center + range);
      for (int row = first_row; row <= std::get<1>(last); ++row) {
        const auto first = std::ranges::lower_bound(entries_, Cell{same_level, row, first_column},
                                                    {}, &Entry::cell);
        const Cell end{same_level, row, std::get<2>(last)};
        for (auto entry = first;
             entry != entries_.end() && entry->cell <= end && entry - first < max_in_row; ++entry) {
          visit(entry->crown);
        }
      }
    }
  }

 private:
  /// The level, the row and the column.
  using Cell = std::tuple<int, int, int>;
  struct Entry {
    Cell cell;
    CrownOutline crown;
  };

  static Cell cell_of(int level, Vec2 point) {
    const Vec2 in_cells = point / std::ldexp(2 * max_shade_radii, level);
    return {level, floor_to_int(in_cells.y), floor_to_int(in_cells.x)};
  }

  std::set<int> levels_;
  std::vector<Entry> entries_;
};

/// Gathers what the neighbours of one crown do to it, in world units.
class Crowding {
 public:
  explicit Crowding(const CrownOutline& own) : own_(own) {}

  void add(const CrownOutline& other) {
    // Two plants compete as the heights that they share go between these fractions of the taller
    // one's.
    constexpr float beneath_notice = 0.3F;
    constexpr float a_rival = 0.65F;
    // Crowns interlock by this fraction of the smaller radius.
    constexpr float interlock = 0.04F;
    // Two crowns start to give way at this multiple of the distance at which they touch.
    constexpr float first_contact = 1.15F;
    // The edge of a crown's shade falls by this much per unit of distance from its trunk.
    constexpr float shade_slope = 0.55F;
    // A crown shades the directions whose cosine from it is above the first, fully at the second.
    constexpr float shade_edge_cosine = 0.35F;
    constexpr float full_shade_cosine = 0.88F;
    const Vec2 offset = other.center - own_.center;
    const float touching = own_.radius + other.radius;
    const float range = std::max(max_shade_radii * other.radius, first_contact * touching);
    // The layers of one tree share its key.
    if (glm::dot(offset, offset) >= square(range) || other.key.bits() == own_.key.bits()) return;
    const float distance = glm::length(offset);
    const float shared = std::min(own_.top, other.top) - std::max(own_.foot, other.foot);
    const float taller = std::max({own_.top - own_.foot, other.top - other.foot, 1e-20F});
    const float rivalry = smoothstep(beneath_notice, a_rival, shared / taller);
    if (rivalry == 0 || distance == 0) return;

    const float room =
        distance * own_.radius / touching + interlock * std::min(own_.radius, other.radius);
    const float nearness = rivalry * smoothstep(first_contact, 1, distance / touching) / room;
    const float shade_height =
        rivalry * smoothstep(max_shade_radii, full_shade_radii, distance / other.radius) *
        (other.top - shade_slope * distance - own_.floor);
    const Vec2 toward = offset / distance;
    for (std::size_t side = 0; side < compass.size(); ++side) {
      const float cosine = glm::dot(compass[side], toward);
      found_.nearness[side] = std::max(found_.nearness[side], nearness * cosine);
      found_.shade_height[side] =
          std::max(found_.shade_height[side],
                   shade_height * smoothstep(shade_edge_cosine, full_shade_cosine, cosine));
    }
    weighted_tops_ += nearness * (other.top - own_.floor);
    weights_ += nearness;
  }

  /// Returns the result for a plant of scale 1.
  [[nodiscard]] Neighbours result(float scale, float yielding) const {
    // A plant is enclosed if, on average over its sides, this fraction of its height is shaded.
    constexpr float barely_shaded = 0.17F;
    constexpr float fully_shaded = 0.6F;
    // Light from its open sides keeps a plant's shaded limbs alive to this fraction of the height.
    constexpr float one_sided_shade = 0.55F;
    const float height = std::max(own_.top - own_.floor, own_.radius);
    Neighbours all = found_;
    float shaded = 0;
    for (const float side : all.shade_height) shaded += saturate(side / height) / compass.size();
    all.enclosure = yielding * smoothstep(barely_shaded, fully_shaded, shaded);
    for (float& side : all.nearness) side *= yielding * scale;
    for (float& side : all.shade_height)
      side *= yielding * blend(one_sided_shade, 1.0F, all.enclosure) / scale;
    all.top =
        std::max(weights_ > 0 ? weighted_tops_ / weights_ : height, beneath_top * height) / scale;
    return all;
  }

 private:
  /// Neighbours::top is at least this fraction of the plant's own.
  static constexpr float beneath_top = 0.1F;
  static constexpr float diagonal = std::numbers::sqrt2_v<float> / 2;
  static constexpr std::array<Vec2, 8> compass{{{1, 0},
                                                {diagonal, diagonal},
                                                {0, 1},
                                                {-diagonal, diagonal},
                                                {-1, 0},
                                                {-diagonal, -diagonal},
                                                {0, -1},
                                                {diagonal, -diagonal}}};

  CrownOutline own_;
  Neighbours found_;
  float weighted_tops_ = 0;
  float weights_ = 0;
};

bool yields(const Plant& plant) {
  return plant.habit.shade.yielding > 0 && plant.habit.crown.enabled.value_or(false);
}

}  // namespace

void find_neighbours(World& world) {
  constexpr std::size_t instances_per_task = 512;
  const std::size_t count = world.instances.size();
  if (count < 2 || std::ranges::none_of(world.plants, yields)) return;
  const CrownGrid grid(world);
  const auto all = std::make_shared<std::vector<Neighbours>>(count);
  parallel_for(static_cast<int>((count - 1) / instances_per_task + 1), [&](int task) {
    const std::size_t first = task * instances_per_task;
    for (std::size_t index = first; index < std::min(first + instances_per_task, count); ++index) {
      PlantInstance& instance = world.instances[index];
      const Plant& plant = world.plants[instance.plant];
      const CrownOutline own = outline_of(plant.habit, instance);
      if (!yields(plant) || !(own.radius > 0)) continue;
      Crowding crowding(own);
      grid.for_each_near(own, [&crowding](const CrownOutline& other) { crowding.add(other); });
      const Neighbours& found = (*all)[index] =
          crowding.result(instance.scale, plant.habit.shade.yielding);
      if (found.nearness != Neighbours::Compass{} || found.shade_height != Neighbours::Compass{})
        instance.neighbours = &found;
    }
  });
  world.neighbours = all;
}

}  // namespace ramify
