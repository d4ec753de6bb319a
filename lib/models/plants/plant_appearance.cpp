#include "models/plants/plant_appearance.hpp"

namespace ramify {

void PlantAppearance::declare(Parameters& p, std::string_view palette_help) {
  declare_style(p, style);
  p.section({"bark", "As on a genome's tree. A string is its color."}, bark,
            {.shorthand = "color"});
  p.section({"foliage", "As on a genome's tree. A string is its show."}, foliage,
            {.shorthand = "show"});
  declare_season(p, season, "With auto, the scene's; without one, all its foliage at once.");
  palette.declare(p, palette_help);
  declare_joints(p, root_flare, fork_swell, fork_curve);
  p.number({"tip_taper", "A tip's end radius over its start radius."}, tip_taper, unit_range);
  declare_flexibility(p, flexibility);
  p.section({"depth_cue", "Fades its vectors with depth."}, depth_cue);
}

float PlantAppearance::size_of(Part part, RandomKey key) const {
  const Organ& flower_or_fruit =
      part == Part::blossom ? foliage.blossoms.organ : foliage.berries.organ;
  const Gene& size = (part == Part::leaf ? foliage.leaves.organ : flower_or_fruit).size;
  return size.size_at(key.normal());
}

Plant PlantAppearance::plant(const ModelContext& context, Skeleton skeleton,
                             std::string size_advice) const {
  const auto is_placed = [&skeleton](Part part) {
    return std::ranges::count(skeleton.topology.nodes, part, &TopologyNode::part) > 0;
  };
  Foliage worn = foliage;
  worn.leaves.enabled = worn.leaves.enabled.value_or(is_placed(Part::leaf));
  worn.blossoms.enabled = worn.blossoms.enabled.value_or(is_placed(Part::blossom));
  worn.berries.enabled = worn.berries.enabled.value_or(is_placed(Part::berry));
  std::vector<Organ> organs = worn.organs(season_or(season, context.season));
  for (Organ& organ : organs) {
    if (is_placed(organ.part)) organ.twig_length = 0;
  }

  skeleton.table.last_taper = tip_taper;
  Plant plant{.source = context.path,
              .size_advice = std::move(size_advice),
              .skeleton = std::move(skeleton),
              .habit = {.root_flare = root_flare,
                        .fork_swell = fork_swell,
                        .fork_curve = fork_curve,
                        .flexibility = flexibility},
              .bark = bark,
              .organs = std::move(organs),
              .palette = palette.colors(),
              .polygon_color = foliage.leaves.organ.color,
              .style = style,
              .depth_cue = depth_cue};
  if (foliage.show == Foliage::Show::paint) plant.paint = foliage.paint;
  return plant;
}

}  // namespace ramify
