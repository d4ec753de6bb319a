// The recursion that the iterated function systems (AffineSystem and MobiusCircles) share, from
// section 5 of Burns, "Recursion in Nature, Mathematics and Art". Stage 0 is an initial shape, and
// each later stage has one copy of the previous stage for every map of the system.
#pragma once

#include <functional>
#include <span>

#include "models/common/budget.hpp"
#include "models/common/palette.hpp"
#include "models/flat/drawing.hpp"
#include "models/model.hpp"

namespace ramify {

/// The scene parameters that say how deep the recursion goes, and which stages are drawn in which
/// colours. The help strings in `declare` describe them in full.
struct Stages {
  /// Which field of a Copy is its index into the palette.
  enum class ColorBy { stage, first_map, last_map };

  /// The stage at which the recursion stops (the JSON key "stages").
  int last_stage = 4;
  /// The numbers of the stages to draw. It is never empty after `declare`.
  std::vector<int> show{};
  /// A copy smaller than this fraction of the initial shape is not subdivided.
  float min_size = 0;
  Palette palette{};
  ColorBy color_by = ColorBy::stage;
  float opacity = 1;

  /// If the scene does not set `show`, it becomes every stage if `shows_all` is true, and otherwise
  /// only the last stage.
  void declare(Parameters& parameters, bool shows_all);
};

/// One transformed copy of the initial shape. A `Map` (a transformation of the plane) must be the
/// identity when default constructed, compose with `*`, and have a `size()` that returns the factor
/// by which it scales the shape.
template <class Map>
struct Copy {
  /// The composed map from the initial shape to this copy.
  Map map{};
  int stage = 0;
  /// The index of the system's map that made this copy's ancestor at stage 1.
  int first_map = 0;
  /// The index of the system's map that made this copy from its parent.
  int last_map = 0;
};

/// Calls `visit(copy, is_last)` on a copy and its descendants, depth first. `is_last` is true for a
/// copy that is not subdivided, because it is at `last_stage` or smaller than `min_size`. If
/// `visit` returns false, the recursion stops and this function returns false.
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

/// Throws InputError unless `fits(stages.last_stage)` is true. `fits` says whether the copies down
/// to a given stage are within `budget`; the message names the last stage for which they are.
void enforce_stage_budget(const Stages& stages, std::size_t map_count, const Budget& budget,
                          const ModelContext& context, const std::function<bool(int stage)>& fits);

/// Returns the Mark (a line, circle or polygon; see flat/drawing.hpp) `mark_of(map, color)` for
/// each copy that is shown, ordered by stage. A copy that is too small to subdivide is drawn in
/// place of its descendants. Throws InputError if the number of copies is over `budget`.
template <class Map, class MarkOf>
std::vector<Mark> marks_of_stages(const Stages& stages, std::span<const Map> maps,
                                  const Budget& budget, const ModelContext& context,
                                  const MarkOf& mark_of) {
  enforce_stage_budget(stages, maps.size(), budget, context, [&](int stage) {
    double count = 0;
    return for_each_copy({}, maps, stage, stages.min_size,
                         [&](const Copy<Map>&, bool) { return ++count <= budget.limit(); });
  });

  std::vector<bool> is_shown(stages.last_stage + 1);
  for (const int stage : stages.show) is_shown[stage] = true;
  const int last_shown = std::ranges::max(stages.show);
  std::vector<std::vector<Mark>> by_stage(stages.last_stage + 1);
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
