#include "models/flat/iterated/stages.hpp"

#include <numeric>

#include "core/error.hpp"

namespace ramify {

void Stages::declare(Parameters& p, bool shows_all) {
  constexpr int max_stages = 100;
  p.integer({"stages",
             "The number of times that the maps are applied. Stage 0 is the initial shape, and "
             "each later stage has one copy of the stage before for every map."},
            last_stage, {0, max_stages});
  p.values({"show", shows_all ? "The numbers of the stages to draw; later stages are drawn over "
                                "earlier ones. If omitted, every stage is drawn."
                              : "The numbers of the stages to draw; later stages are drawn over "
                                "earlier ones. If omitted, only the last stage is drawn."},
           show, {1, max_stages + 1}, [this](Parameters& item, int& stage) {
             item.integer(list_item, stage, {0, max_stages});
             item.require(stage <= last_stage, list_item.name, "is past the last of the stages");
           });
  if (show.empty()) {
    show.resize(shows_all ? last_stage + 1 : 1);
    std::iota(show.begin(), show.end(), shows_all ? 0 : last_stage);
  }
  p.number({"min_size",
            "A copy smaller than this fraction of the initial shape is drawn as it is, and not "
            "subdivided further. 0 subdivides every copy down to the last stage."},
           min_size, unit_range);
  palette.declare(p,
                  "The colours of successive stages or maps, as chosen by `color_by`. The list "
                  "repeats if it is too short.");
  p.choice({"color_by",
            "What picks a copy's colour from the palette: `stage` is its stage number, `first_map` "
            "the map that made its ancestor at stage 1, and `last_map` the map that made it from "
            "its parent."},
           color_by, {"stage", "first_map", "last_map"});
  p.number({"opacity",
            "The opacity of each copy. Below 1, earlier stages and whatever is behind the drawing "
            "show through."},
           opacity, unit_range);
}

void enforce_stage_budget(const Stages& stages, std::size_t map_count, const Budget& budget,
                          const ModelContext& context, const std::function<bool(int)>& fits) {
  if (fits(stages.last_stage)) return;
  int largest = 0;
  for (int too_many = stages.last_stage; too_many - largest > 1;) {
    const int middle = (largest + too_many) / 2;
    (fits(middle) ? largest : too_many) = middle;
  }
  // If every copy is subdivided, the total is a geometric series and can be given in the message.
  std::optional<double> count;
  if (stages.min_size == 0) {
    count = 1;
    for (int stage = 0; stage < stages.last_stage; ++stage) {
      count = 1 + *count * static_cast<double>(map_count);
    }
  }
  throw InputError::about(context.path + ".stages",
                          over_limit_message(budget, count, largest) + ", or else raise min_size");
}

}  // namespace ramify
