#include "models/plants/foliage_genes.hpp"

namespace ramify {
namespace {

/// Declares the keys that leaves, blossoms and berries have in common.
void declare_organ(Parameters& p, Organ& organ) {
  p.gene({"size", "The length of each leaf, or the diameter of each blossom or berry."}, organ.size,
         positive_length);
  p.color({"color",
           "One end of the range of colours. Each cluster takes a random blend of color and "
           "second_color, and clusters on the same bough are alike."},
          organ.color);
  p.color({"second_color",
           "One end of the range of colours, whose other end is color. Give both the same value "
           "for a single colour."},
          organ.second_color);
  p.number({"twig_length",
            "How far back from the tips clusters grow: on the type tree, on segments shorter than "
            "this many times min_length; on other types, on this many segments before each tip. It "
            "is ignored where the model positions each one itself."},
           organ.twig_length, {1, 1000});
  p.number({"spacing",
            "The mean distance between clusters along a twig. Halving it doubles their number."},
           organ.spacing, positive_length);
  p.integer({"cluster", "The number of leaves, blossoms or berries in each cluster."},
            organ.cluster, {1, 64});
  p.number({"stalk",
            "The length of the stalk that holds each leaf, blossom or berry away from its twig."},
           organ.stalk, any_length);
}

/// Returns `leaf` at the fraction `growth` of its full size: smaller, yellower and more folded.
Organ young_leaf(Organ leaf, float growth) {
  const Color fresh = srgb(0xa9bf45);
  leaf.size = {leaf.size.mean * growth, leaf.size.sd * growth};
  leaf.growth = growth;
  // The weights of the summer colours when growth is 0.
  constexpr float base_color_weight = 0.4F;
  leaf.color = blend(fresh, leaf.color, base_color_weight + growth / 2);
  constexpr float base_second_color_weight = 0.2F;
  leaf.second_color = blend(fresh, leaf.second_color, base_second_color_weight + growth / 2);
  constexpr float bud_fold_degrees = 40.0F;
  leaf.blemishes = 0;
  leaf.fold = blend(bud_fold_degrees, leaf.fold, growth);
  return leaf;
}

/// Returns the leaf as it is in `season`, or nothing if the twigs are bare then.
std::optional<Organ> leaves_in(const Leaves& leaves, Season season) {
  constexpr float bud_growth = 0.3F;
  constexpr float autumn_thinning = 1.2F;
  Organ leaf = leaves.organ;
  if (leaf.shape == OrganShape::disk) leaf.width = 1;
  leaf.summer_color = blend(leaf.color, leaf.second_color, 0.5F);
  if (leaves.evergreen) return leaf;
  switch (season) {
    case Season::bud:
      return young_leaf(leaf, bud_growth);
    case Season::bloom:
      if (leaves.size_in_bloom == 0) return std::nullopt;
      return young_leaf(leaf, leaves.size_in_bloom);
    case Season::autumn:

      leaf.unturned = leaves.autumn_green;
      leaf.blemishes = std::sqrt(leaf.blemishes);
      leaf.underside.reset();
      leaf.color = leaves.autumn_color;
      leaf.second_color = leaves.second_autumn_color;
      leaf.spacing *= autumn_thinning;
      leaf.fallen = 1;
      return leaf;
    case Season::winter:
      return std::nullopt;
    default:
      return leaf;
  }
}

/// Returns the bud of `blossom`: a small ball, deeper in colour than the petals will be.
Organ blossom_bud(Organ blossom) {
  constexpr float bud_elongation = 1.3F;
  blossom.shape = OrganShape::ball;
  blossom.size = {blossom.size.mean / 3, blossom.size.sd / 3};
  blossom.growth = 1 / 3.0F;
  blossom.color = blend(blossom.color, blossom.accent, 0.5F);
  blossom.second_color = blend(blossom.second_color, blossom.accent, 0.7F);
  blossom.stalk /= 2;
  blossom.translucency = 0;
  blossom.buds = 0;
  blossom.elongation = bud_elongation;
  return blossom;
}

}  // namespace

void Leaves::declare(Parameters& p) {
  p.choice(
      {"shape",
       "The outline of each leaf. Oval is toothed and elliptic is smooth; palmate has five broad "
       "lobes and star has seven narrow ones. Frond, pinnate and digitate are compound leaves. "
       "With needles, tufts or spray, each leaf is a whole leafy shoot."},
      organ.shape,
      {"oval", "lobed", "palmate", "lance", "fan", "needles", "frond", "spray", "disk", "elliptic",
       "heart", "star", "pinnate", "digitate", "tufts"});
  declare_organ(p, organ);
  p.number({"width", "A leaf's width as a fraction of its length. A disk ignores it."}, organ.width,
           {0.01, 2});
  p.gene({"angle",
          "The angle between a leaf and its twig: 0 points along the twig, and 90 straight out "
          "from it."},
         organ.angle, {0, 180, "degrees"});
  p.flag({"two_ranked",
          "If true, leaves alternate left and right in one plane, evenly spaced as on a fern. If "
          "false, they spiral around the twig."},
         organ.two_ranked);
  p.number({"taper",
            "How much leaves shrink, and crowd together, toward the end of their limb: at 0 not at "
            "all, and at 1 in proportion to the lengths of its segments."},
           organ.taper, unit_range);
  p.number({"droop", "How far leaves hang down, from not at all (0) to straight down (1)."},
           organ.droop, unit_range);
  p.number({"facing",
            "How far leaves turn their faces to the light (up, and out of the crown), from not at "
            "all (0) to as far as their "
            "direction allows (1)."},
           organ.facing, unit_range);
  p.number({"fold",
            "The angle by which each half of a leaf rises from the midrib. At 0 the leaf is flat."},
           organ.fold, {0, 60, "degrees"});
  p.number({"curl",
            "How far near leaves arch, twist and ripple, each in its own way, from not at all (0) "
            "to strongly (1)."},
           organ.curl, unit_range);
  p.number({"blemishes",
            "How spotted, yellowed and dry at the edges leaves are, from flawless (0) to ragged "
            "(1). Young leaves have none, and autumn leaves more."},
           organ.blemishes, unit_range);
  p.color({"underside_color",
           "The colour of the leaves' lower sides. Without it, both sides are alike."},
          organ.underside);
  p.number({"withered",
            "How long dead branches keep their leaves, dry and brown: from not at all (0) until "
            "the branches themselves drop (1)."},
           organ.withered, unit_range);
  p.number({"translucency",
            "How much light passes through leaves, making them glow when lit from behind: from "
            "opaque (0) to bright (1)."},
           organ.translucency, unit_range);
  p.number({"gloss", "The strength and sharpness of highlights, from matt (0) to polished (1)."},
           organ.gloss, unit_range);
  p.color({"autumn_color", "Replaces the leaves' color in autumn, unless they are evergreen."},
          autumn_color);
  p.color({"second_autumn_color",
           "Replaces the leaves' second_color in autumn, unless they are evergreen."},
          second_autumn_color);
  p.number({"autumn_green",
            "Roughly the fraction of the leaves that are still green in autumn. They are on whole "
            "boughs, and most are in the shade."},
           autumn_green, unit_range);
  p.flag({"evergreen", "If true, the leaves keep their summer size and colour in every season."},
         evergreen);
  p.number({"in_bloom",
            "The fraction of their full size that leaves have in the season bloom; smaller ones "
            "are also yellower. At 0 the plant flowers on bare twigs."},
           size_in_bloom, unit_range);
}

void Blossoms::declare(Parameters& p) {
  declare_organ(p, organ);
  p.color({"heart_color", "The colour at the centre of each blossom. It also tints the buds."},
          organ.accent);
  p.integer({"petals", "The number of petals of a near blossom. More than six make two whorls."},
            organ.petals, {3, 16});
  p.number({"cup", "The shape of a blossom, from flat and open (0) to a goblet (1)."}, organ.cup,
           unit_range);
  p.number({"buds", "The fraction of the blossoms that are still closed in the season bloom."},
           organ.buds, unit_range);
  p.number({"upright", "How far blossoms turn upward, from not at all (0) to straight up (1)."},
           organ.upright, unit_range);
  p.number(
      {"spike",
       "Arranges each cluster as an upright cone of this height, as on a horse chestnut; stalk "
       "is then the cone's radius. At 0 a cluster is a ball."},
      organ.spike, any_length);
}

void Berries::declare(Parameters& p) {
  declare_organ(p, organ);
  p.number({"gloss", "The strength and sharpness of highlights, from matt (0) to polished (1)."},
           organ.gloss, unit_range);
  p.integer({"drupelets",
             "The number of small balls that make up each fruit: 1 for an apple, about 60 for a "
             "raspberry."},
            organ.drupelets, {1, 200});
  p.number(
      {"elongation",
       "A fruit's length as a multiple of its diameter: 1.4 for an olive, 4 for a spruce's cone."},
      organ.elongation, {0.5, 8});
  p.number(
      {"sepals",
       "The length of the five sepals around a near fruit's stalk, as a fraction of its diameter."},
      organ.sepals, unit_range);
  p.number({"weight",
            "Bends a tree's branchlets and twigs down by this angle while they bear fruit. Only "
            "the type tree uses it."},
           organ.weight, {0, 45, "degrees a segment"});
  p.flag({"on_trunk",
          "If true, fruit grows on the trunk, where it has branches, as on a palm; twig_length is "
          "then ignored."},
         organ.on_trunk);
}

void Foliage::declare(Parameters& p) {
  p.choice(
      {"show",
       "Which foliage is drawn. With season, each part that is switched on appears in its seasons; "
       "none leaves the plant bare; and any other word draws only that part, all year."},
      show, {"season", "none", "leaves", "blossoms", "berries", "paint"});
  p.section({"leaves",
             "The plant's leaves, which appear from the season bud until autumn, or all year if "
             "evergreen. A string sets their shape."},
            leaves, {.shorthand = "shape", .enabled = &leaves.enabled});
  p.section({"blossoms",
             "The plant's blossoms: clusters of flowers, which are closed in the "
             "season bud and open in bloom."},
            blossoms, {.enabled = &blossoms.enabled});
  p.section({"berries", "The plant's fruit, which appears in summer and autumn."}, berries,
            {.enabled = &berries.enabled});
  p.section({"paint",
             "Draws the outermost twigs thicker and in another colour, as if dipped in paint. It "
             "is used only if show is paint."},
            paint);
}

std::vector<Organ> Foliage::organs(Season season) const {
  const auto seasonal = [this](const auto& part) {
    return show == Show::season && part.enabled.value_or(false);
  };
  std::vector<Organ> result;
  if (show == Show::leaves || seasonal(leaves)) {
    std::optional<Organ> leaf = leaves_in(leaves, season);
    if (!leaf && show == Show::leaves) leaf = leaves.organ;
    if (leaf) {
      // Veins have the leaf's colour, blended this far toward a pale yellow.
      constexpr float vein_paling = 0.3F;
      leaf->accent = blend(leaf->second_color, srgb(0xd5d88a), vein_paling);
      result.push_back(*leaf);
    }
  }
  const bool has_no_season = season == Season::unspecified;
  if (show == Show::blossoms ||
      (seasonal(blossoms) && (season == Season::bloom || has_no_season))) {
    result.push_back(blossoms.organ);
    result.back().fallen = has_no_season ? 0 : 1;
  }
  if (seasonal(blossoms) && season == Season::bud) result.push_back(blossom_bud(blossoms.organ));
  const bool ripe = season == Season::summer || season == Season::autumn || has_no_season;
  if (show == Show::berries || (seasonal(berries) && ripe)) result.push_back(berries.organ);
  return result;
}

}  // namespace ramify
