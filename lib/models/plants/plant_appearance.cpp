#include "models/plants/plant_appearance.hpp"

namespace ramify {

void PlantAppearance::declare(Parameters& p, std::string_view palette_help) {
  declare_style(p, style);
  p.section({"bark", "The colour and texture of the wood. A string sets its color."}, bark,
            {.shorthand = "color"});
  p.section(
      {"foliage", "The leaves, blossoms and berries that the plant bears. A string sets its show."},
      foliage, {.shorthand = "show"});
  declare_season(
      p, season,
      "The season that decides the plant's foliage. With auto it is the scene's season; if that is "
      "auto too, all parts that are switched on appear together, full grown.");
  palette.declare(p, palette_help);
  declare_joints(p, root_flare, fork_swell, fork_curve);
  p.number({"tip_taper",
            "The end radius of a limb's last segment, as a fraction of its start radius: 0 ends in "
            "a point, and 1 does not taper."},
           tip_taper, unit_range);
  declare_flexibility(p, flexibility);
  p.section(
      {"depth_cue",
       "Fades the plant toward one colour from its near side to its far side, to suggest depth."},
      depth_cue);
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
  Foliage resolved = foliage;
  resolved.leaves.enabled = resolved.leaves.enabled.value_or(is_placed(Part::leaf));
  resolved.blossoms.enabled = resolved.blossoms.enabled.value_or(is_placed(Part::blossom));
  resolved.berries.enabled = resolved.berries.enabled.value_or(is_placed(Part::berry));
  std::vector<Organ> organs = resolved.organs(season_or(season, context.season));
  for (Organ& organ : organs) {
    if (is_placed(organ.part)) organ.twig_length = 0;
  }

  skeleton.table.tip_taper = tip_taper;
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
