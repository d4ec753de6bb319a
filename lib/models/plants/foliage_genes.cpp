#include "models/plants/foliage_genes.hpp"

namespace ramify {
namespace {

void declare_organ(Parameters& p, Organ& organ) {
  p.gene({"size", "The length of each."}, organ.size, positive_length);
  p.color({"color", "Each cluster takes a blend of this and second_color."}, organ.color);
  p.color({"second_color", "The other end of that blend."}, organ.second_color);
  p.number({"twig_length",
            "Segments shorter than so many times min_length bear them; without a min_length, "
            "so many before each tip."},
           organ.twig_length, {1, 1000});
  p.number({"spacing", "The distance between clusters along a twig."}, organ.spacing,
           positive_length);
  p.integer({"cluster", "How many in each cluster."}, organ.cluster, {1, 64});
  p.number({"stalk", "How far from the twig each stands."}, organ.stalk, any_length);
}

/// Leaves at a share of their full growth: smaller, and yellower.
Organ young(Organ leaf, float growth) {
  const Color fresh = srgb(0xa9bf45);
  leaf.size = {leaf.size.mean * growth, leaf.size.sd * growth};
  leaf.growth = growth;
  leaf.color = blend(fresh, leaf.color, 0.4F + growth / 2);
  leaf.second_color = blend(fresh, leaf.second_color, 0.2F + growth / 2);
  leaf.fold = blend(40.0F, leaf.fold, growth);
  return leaf;
}

std::optional<Organ> leaves_in(const Leaves& leaves, Season season) {
  constexpr float bud_growth = 0.3F;
  constexpr float autumn_thinning = 1.2F;
  Organ leaf = leaves.organ;
  if (leaf.shape == OrganShape::disk) leaf.width = 1;
  if (leaves.evergreen) return leaf;
  switch (season) {
    case Season::bud:
      return young(leaf, bud_growth);
    case Season::bloom:
      if (leaves.in_bloom == 0) return std::nullopt;
      return young(leaf, leaves.in_bloom);
    case Season::autumn:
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

/// Flower buds: small balls, deeper in colour than the petals will be.
Organ closed(Organ blossom) {
  blossom.shape = OrganShape::ball;
  blossom.size = {blossom.size.mean / 3, blossom.size.sd / 3};
  blossom.growth = 1 / 3.0F;
  blossom.color = blend(blossom.color, blossom.accent, 0.5F);
  blossom.second_color = blend(blossom.second_color, blossom.accent, 0.7F);
  blossom.stalk /= 2;
  blossom.translucency = 0;
  return blossom;
}

}  // namespace

void Leaves::declare(Parameters& p) {
  p.choice({"shape", "A leaf's outline. Needles, a frond and a spray are each a whole shoot."},
           organ.shape,
           {"oval", "lobed", "palmate", "lance", "fan", "needles", "frond", "spray", "disk"});
  declare_organ(p, organ);
  p.number({"width", "A leaf's width over its length."}, organ.width, {0.01, 2});
  p.gene({"angle", "Between a leaf and its twig."}, organ.angle, {0, 180, "degrees"});
  p.flag({"two_ranked", "Leaves stand to the left and right in one plane, not all around."},
         organ.two_ranked);
  p.number({"taper", "How far leaves shrink toward the end of their limb."}, organ.taper,
           unit_range);
  p.number({"droop", "How far leaves hang: 0 not at all, 1 straight down."}, organ.droop,
           unit_range);
  p.number({"facing", "How far leaves turn their faces to the sky."}, organ.facing, unit_range);
  p.number({"fold", "How far each half rises from the midrib."}, organ.fold, {0, 60, "degrees"});
  p.number({"translucency", "How much they glow against the sun."}, organ.translucency, unit_range);
  p.number({"gloss", "How much they shine."}, organ.gloss, unit_range);
  p.color({"autumn_color", "Replaces color in autumn."}, autumn_color);
  p.color({"second_autumn_color", "Replaces second_color in autumn."}, second_autumn_color);
  p.flag({"evergreen", "The leaves are the same in every season."}, evergreen);
  p.number({"in_bloom", "Their share of full size in the season of bloom."}, in_bloom, unit_range);
}

void Blossoms::declare(Parameters& p) {
  declare_organ(p, organ);
  p.color({"heart_color", "The colour at the centre of each."}, organ.accent);
}

void Berries::declare(Parameters& p) {
  declare_organ(p, organ);
  p.number({"gloss", "How much they shine."}, organ.gloss, unit_range);
  p.integer({"drupelets", "Balls in each: 1 for an apple, some 60 for a raspberry."},
            organ.drupelets, {1, 200});
}

void Foliage::declare(Parameters& p) {
  p.choice({"show", "What the season brings of the parts given here, nothing, or just one part."},
           show, {"season", "none", "leaves", "blossoms", "berries", "paint"});
  p.section({"leaves", "From bud to autumn. A string is their shape."}, leaves,
            {.shorthand = "shape", .enabled = &leaves.enabled});
  p.section({"blossoms", "Clusters of five-petalled particles, in bloom."}, blossoms,
            {.enabled = &blossoms.enabled});
  p.section({"berries", "Fruit, in summer and autumn."}, berries, {.enabled = &berries.enabled});
  p.section({"paint", "The tips dipped in paint, when show asks for it."}, paint);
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
      leaf->accent = blend(leaf->second_color, srgb(0xd5d88a), 0.3F);
      result.push_back(*leaf);
    }
  }
  const bool timeless = season == Season::unspecified;
  if (show == Show::blossoms || (seasonal(blossoms) && (season == Season::bloom || timeless))) {
    result.push_back(blossoms.organ);
    result.back().fallen = timeless ? 0 : 1;
  }
  if (seasonal(blossoms) && season == Season::bud) result.push_back(closed(blossoms.organ));
  const bool ripe = season == Season::summer || season == Season::autumn || timeless;
  if (show == Show::berries || (seasonal(berries) && ripe)) result.push_back(berries.organ);
  return result;
}

}  // namespace ramify
