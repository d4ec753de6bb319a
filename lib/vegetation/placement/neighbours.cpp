#include "vegetation/placement/neighbours.hpp"

#include <map>
#include <utility>

#include "core/system/parallel.hpp"

namespace ramify {
namespace {

/// A crown shades others fully within the first of these multiples of its radius, and not at all
/// beyond the second.
constexpr float full_shade_radii = 1.9F;
constexpr float max_shade_radii = 3;
/// Two crowns start to give way at this multiple of the distance at which they touch.
constexpr float first_contact = 1.15F;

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

/// Returns the distance within which one crown touches or shades another.
float reach_of(const CrownOutline& crown, const CrownOutline& other) {
  return std::max(max_shade_radii * crown.radius, first_contact * (other.radius + crown.radius));
}

/// Crowns sorted into square cells, with a grid of its own for each doubling of their radius.
class CrownGrid {
 public:
  explicit CrownGrid(const World& world) {
    std::map<int, std::vector<std::pair<Cell, int>>> members;
    for (int index = 0; index < std::ssize(world.instances); ++index) {
      const PlantInstance& instance = world.instances[index];
      const GrowthHabit& habit = world.plants[instance.plant].habit;
      const CrownOutline crown = outline_of(habit, instance);
      if (!habit.crown.enabled.value_or(false) || !(crown.radius > 0)) continue;
      const int level = std::ilogb(crown.radius);
      members[level].emplace_back(cell_at(place_of(level, crown.center)), index);
    }
    for (const auto& entry : members) levels_.push_back({entry.first});
    parallel_for(static_cast<int>(levels_.size()), [&](int index) {
      Level& level = levels_[index];
      std::vector<std::pair<Cell, int>>& own = members.at(level.exponent);
      std::ranges::sort(own);
      for (const auto& [cell, member] : own) {
        const PlantInstance& instance = world.instances[member];
        level.cells.push_back(cell);
        level.crowns.push_back(outline_of(world.plants[instance.plant].habit, instance));
        level.instances.push_back(member);
      }
    });
  }

  /// The row is in the high half and the column in the low, so that cells sort row by row.
  using Cell = std::int64_t;
  /// The crowns whose radius is at least 2^exponent, and under twice that, in the order of their
  /// cells. The lists are indexed alike.
  struct Level {
    int exponent = 0;
    std::vector<Cell> cells{};
    std::vector<CrownOutline> crowns{};
    std::vector<int> instances{};
  };

  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }

  /// For each level, where the last few rows of cells were entered. The search for the next crown
  /// in the grid's order starts from there.
  using Bookmarks = std::vector<std::array<std::size_t, 16>>;

  /// Calls `visit` for the crowns that are within reach of `own`.
  template <class Visit>
  void for_each_near(const CrownOutline& own, Bookmarks& bookmarks, const Visit& visit) const {
    // Far smaller crowns are passed over. In a row of cells, so are any after this many.
    constexpr int smaller_levels = 2;
    constexpr std::size_t max_in_row = 400;
    const int smallest = std::ilogb(own.radius) - smaller_levels;
    for (const Level& level : levels_) {
      if (level.exponent < smallest) continue;
      const float largest = std::ldexp(2.0F, level.exponent);
      const float range = std::max(max_shade_radii * largest, own.radius + largest);
      const glm::ivec2 low = place_of(level.exponent, own.center - range);
      const glm::ivec2 high = place_of(level.exponent, own.center + range);
      auto& marks = bookmarks[&level - levels_.data()];
      for (int row = low.y; row <= high.y; ++row) {
        std::size_t& first = marks[static_cast<unsigned>(row) % marks.size()];
        first = first_from(level.cells, cell_at({low.x, row}), first);
        const std::size_t end = std::min(first + max_in_row, level.cells.size());
        const Cell last = cell_at({high.x, row});
        // Few are in range, and which ones is hard to predict, so they are listed without a branch.
        std::array<const CrownOutline*, max_in_row> in_range;
        std::size_t count = 0;
        for (std::size_t index = first; index < end && level.cells[index] <= last; ++index) {
          const CrownOutline& other = level.crowns[index];
          const Vec2 offset = other.center - own.center;
          in_range[count] = &other;
          count += glm::dot(offset, offset) < square(reach_of(other, own)) ? 1 : 0;
        }
        for (const CrownOutline* other : std::span(in_range).first(count)) visit(*other);
      }
    }
  }

 private:
  /// Returns the column and the row of a point.
  static glm::ivec2 place_of(int exponent, Vec2 point) {
    const Vec2 in_cells = point / std::ldexp(2 * max_shade_radii, exponent);
    return {floor_to_int(in_cells.x), floor_to_int(in_cells.y)};
  }
  static Cell cell_at(glm::ivec2 place) { return place.y * (Cell{1} << 32U) + place.x; }

  /// Returns the index of the first of `cells` that is not before `cell`. It is found quickly if it
  /// is near `guess`.
  static std::size_t first_from(std::span<const Cell> cells, Cell cell, std::size_t guess) {
    constexpr std::size_t near = 16;
    const std::size_t low = guess - std::min(guess, near);
    const std::size_t high = std::min(guess + near, cells.size());
    const bool is_near =
        (low == 0 || cells[low - 1] < cell) && (high == cells.size() || cells[high] >= cell);
    if (!is_near) return std::ranges::lower_bound(cells, cell) - cells.begin();
    while (guess > low && cells[guess - 1] >= cell) --guess;
    while (guess < high && cells[guess] < cell) ++guess;
    return guess;
  }

  std::vector<Level> levels_;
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
    // The edge of a crown's shade falls by this much per unit of distance from its trunk.
    constexpr float shade_slope = 0.55F;
    // A crown shades the directions whose cosine from it is above the first, fully at the second.
    constexpr float shade_edge_cosine = 0.35F;
    constexpr float full_shade_cosine = 0.88F;
    const Vec2 offset = other.center - own_.center;
    const float touching = own_.radius + other.radius;
    // The layers of one tree share its key.
    if (other.key.bits() == own_.key.bits()) return;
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
  // Crowns are taken in the grid's order, so that their neighbours are still in the cache.
  for (const CrownGrid::Level& level : grid.levels()) {
    const std::size_t size = level.crowns.size();
    parallel_for(static_cast<int>((size - 1) / instances_per_task + 1), [&](int task) {
      const std::size_t first = task * instances_per_task;
      CrownGrid::Bookmarks bookmarks(grid.levels().size());
      for (std::size_t index = first; index < std::min(first + instances_per_task, size); ++index) {
        PlantInstance& instance = world.instances[level.instances[index]];
        const Plant& plant = world.plants[instance.plant];
        if (!yields(plant)) continue;
        Crowding crowding(level.crowns[index]);
        grid.for_each_near(level.crowns[index], bookmarks,
                           [&crowding](const CrownOutline& other) { crowding.add(other); });
        const Neighbours& found = (*all)[level.instances[index]] =
            crowding.result(instance.scale, plant.habit.shade.yielding);
        if (found.nearness != Neighbours::Compass{} || found.shade_height != Neighbours::Compass{})
          instance.neighbours = &found;
      }
    });
  }
  world.neighbours = all;
}

}  // namespace ramify
