#include "models/flat/iterated/stages.hpp"

#include <numeric>

#include "core/error.hpp"

namespace ramify {

void Stages::declare(Parameters& p, bool shows_all) {
  constexpr int max_stages = 100;
  p.integer({"stages", "How many times the maps are applied. Stage 0 is the first shape."}, count,
            {0, max_stages});
  p.values({"show", shows_all ? "The stages to draw. Without it, all."
                              : "The stages to draw. Without it, the last."},
           show, {1, max_stages + 1}, [this](Parameters& item, int& stage) {
             item.integer(list_item, stage, {0, max_stages});
             item.require(stage <= count, list_item.name, "is past the last of the stages");
           });
  if (show.empty()) {
    show.resize(shows_all ? count + 1 : 1);
    std::iota(show.begin(), show.end(), shows_all ? 0 : count);
  }
  p.number({"min_size", "A copy smaller than this share of the first shape is not divided."},
           min_size, unit_range);
  palette.declare(p, "A colour for each stage or map, in turn.");
  p.choice({"color_by", "Its stage, or the first or the last of the maps that lead to a copy."},
           color_by, {"stage", "first_map", "last_map"});
  p.number({"opacity", "Below 1, what is under a copy shows through it."}, opacity, unit_range);
}

void refuse_unless_fits(const Stages& stages, std::size_t map_count, const Budget& budget,
                        const ModelContext& context, const std::function<bool(int)>& fits) {
  if (fits(stages.count)) return;
  int largest = 0;
  for (int too_many = stages.count; too_many - largest > 1;) {
    const int middle = (largest + too_many) / 2;
    (fits(middle) ? largest : too_many) = middle;
  }
  // Where nothing is too small to divide, the count needs no growing.
  std::optional<double> count;
  if (stages.min_size == 0) {
    count = 1;
    for (int stage = 0; stage < stages.count; ++stage) {
      count = 1 + *count * static_cast<double>(map_count);
    }
  }
  throw InputError(context.path + ".stages: " + over_budget(budget, count, largest) +
                   ", or else raise min_size");
}

}  // namespace ramify
