// What all iterated function systems share: the recursion of Burns, "Recursion in Nature,
// Mathematics and Art", section 5, and the choice of which stages to show in which colours.
#pragma once

#include <functional>
#include <span>

#include "models/common/budget.hpp"
#include "models/common/palette.hpp"
#include "models/flat/drawing.hpp"
#include "models/model.hpp"

namespace ramify {

struct Stages {
  enum class ColorBy { stage, first_map, last_map };

  int count = 4;
  std::vector<int> show{};
  float min_size = 0;
  Palette palette{};
  ColorBy color_by = ColorBy::stage;
  float opacity = 1;

  /// Unless the scene says, it shows every stage if `shows_all`, and otherwise the last.
  void declare(Parameters& parameters, bool shows_all);
};

/// One image of the first shape. A `Map` can be composed with `*`, is the identity by default, and
/// has a `size()`: how large it makes that shape, which is 1 to start with.
template <class Map>
struct Copy {
  Map map{};
  int stage = 0;
  /// Which map leads to it from stage 0, and which from its parent.
  int first_map = 0;
  int last_map = 0;
};

/// Visits a copy and those inside it, down to `last_stage`. `visit(copy, is_last)` may return false
/// to stop it all.
template <class Map, class Visit>
bool for_each_copy(const Copy<Map>& copy, std::span<const Map> maps, int last_stage, float min_size,
                   const Visit& visit) {
  const bool is_last = copy.stage == last_stage || copy.map.size() < min_size;
  if (!visit(copy, is_last)) return false;
  for (int index = 0; !is_last && index < std::ssize(maps); ++index) {
    const Copy<Map> inner{copy.map * maps[index], copy.stage + 1,
                          copy.stage == 0 ? index : copy.first_map, index};
    if (!for_each_copy(inner, maps, last_stage, min_size, visit)) return false;
  }
  return true;
}

/// Throws InputError unless `fits` the last stage.
void refuse_unless_fits(const Stages& stages, std::size_t map_count, const Budget& budget,
                        const ModelContext& context, const std::function<bool(int stage)>& fits);

/// A mark from `mark_of(map, color)` for each copy that is shown, stage after stage. A copy too
/// small to divide stands for all that would be in it.
template <class Map, class MarkOf>
std::vector<Mark> marks_of_stages(const Stages& stages, std::span<const Map> maps,
                                  const Budget& budget, const ModelContext& context,
                                  const MarkOf& mark_of) {
  refuse_unless_fits(stages, maps.size(), budget, context, [&](int stage) {
    double count = 0;
    return for_each_copy({}, maps, stage, stages.min_size,
                         [&](const Copy<Map>&, bool) { return ++count <= budget.limit(); });
  });

  std::vector<bool> is_shown(stages.count + 1);
  for (const int stage : stages.show) is_shown[stage] = true;
  const int last_shown = std::ranges::max(stages.show);
  std::vector<std::vector<Mark>> by_stage(stages.count + 1);
  for_each_copy({}, maps, last_shown, stages.min_size, [&](const Copy<Map>& copy, bool is_last) {
    if (!is_shown[copy.stage] && !is_last) return true;
    const int stage = is_shown[copy.stage] ? copy.stage : last_shown;
    const int map = stages.color_by == Stages::ColorBy::first_map ? copy.first_map : copy.last_map;
    const int color = stages.color_by == Stages::ColorBy::stage ? stage : map;
    by_stage[stage].push_back(mark_of(copy.map, stages.palette.at(color)));
    return true;
  });
  std::vector<Mark> marks;
  for (std::vector<Mark>& stage : by_stage) {
    marks.insert(marks.end(), stage.begin(), stage.end());
    stage = {};
  }
  return marks;
}

}  // namespace ramify
