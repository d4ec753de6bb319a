#include "landscape/rocks/loose_stones.hpp"

namespace ramify {
namespace {

/// The stones of one cover. About `crowding` / s^2 per square metre are larger than s, which makes
/// them look alike from any distance.
struct Grading {
  float crowding = 0;
  float smallest = 0;
  float largest = 0;
};

/// Indexed by Cover.
constexpr std::array<Grading, cover_count> gradings{{{},
                                                     {},
                                                     {0.028F, 0.009F, 0.075F},
                                                     {0.4F, 0.009F, 0.03F},
                                                     {0.002F, 0.012F, 0.05F},
                                                     {0.42F, 0.03F, 0.36F},
                                                     {},
                                                     {}}};
constexpr float max_crowding = 0.42F;
constexpr float smallest_stone = 0.009F;
constexpr float largest_stone = 0.36F;
/// A smaller stone is left to the ground's texture.
constexpr float min_stone_pixels = 4.5F;

}  // namespace

LooseStones::LooseStones(const CoverMap& map)
    : map_(map), angular_(0.35F, ground_object), worn_(0.95F, ground_object) {}

float LooseStones::max_reach() { return 1.5F * largest_stone; }

float LooseStones::density_for(float pixels_per_unit, float sine) {
  // At a grazing angle the large stones hide the small, so fewer are needed.
  constexpr float full_sine = 0.4F;
  constexpr float min_sine = 0.04F;
  if (pixels_per_unit * largest_stone < min_stone_pixels) return 0;
  return max_crowding / square(std::max(min_stone_pixels / pixels_per_unit, smallest_stone)) *
         std::clamp(sine / full_sine, min_sine, 1.0F);
}

float LooseStones::abundance_near(Vec2 position, float radius) const {
  const CoverWeights near = map_.covers_near(position, radius);
  float most = 0;
  for (std::size_t cover = 0; cover < gradings.size(); ++cover) {
    most = std::max(most, near.values[cover] * gradings[cover].crowding);
  }
  return most / max_crowding;
}

std::optional<LooseStone> LooseStones::item_at(const GroundSpot& spot) const {
  // Stones within this height of the water are worn round.
  constexpr float worn_height = 0.6F;

  const Cover cover = spot.cover.weights.pick(spot.key.child(2).uniform());
  const Grading& grading = gradings[static_cast<std::size_t>(cover)];
  const float abundance = grading.crowding / max_crowding;
  if (spot.growth(abundance) == 0 || spot.cover.snowiness > 0) return std::nullopt;
  const float size =
      std::sqrt(grading.crowding / (spot.rank + grading.crowding / square(grading.largest)));
  const std::optional<Water>& water = map_.land().water();
  const float above_water = water ? spot.position.y - water->level : infinity;
  if (size < grading.smallest || size * spot.pixels_per_unit < min_stone_pixels / 2 ||
      above_water < -size / 2)
    return std::nullopt;

  constexpr float grow_in_rate = 4;
  const Vec3 random = spot.key.child(3).in_cube();
  const GroundCover& season = map_.season();
  // A stone in soil is dusty with it.
  const Color color =
      blend(season.color_of(cover), season.color_of(Cover::gravel), 0.4F) * spot.cover.tint;
  // Most stones are grey, and a few are stained with iron.
  const float iron = 0.3F * square(square(spot.key.child(4).uniform())) - 0.03F;
  const Rock kind{
      .size = size * saturate(grow_in_rate * (1 - spot.rank / (abundance * spot.density))),
      .flatness = 0.35F + 0.2F * random.x,
      .sunk = cover == Cover::gravel || cover == Cover::stones ? 0.22F : 0.45F,
      .color = color * Color{1 + iron, 1, 1 - 1.4F * iron} * (0.85F + 0.45F * random.y),
      .lichen = cover == Cover::stones && above_water > worn_height ? 0.25F : 0,
      .moss = 0};
  return LooseStone{placed_rock(kind, spot.position, spot.normal, 180 * random.z, spot.key),
                    above_water < worn_height || cover == Cover::sand};
}

}  // namespace ramify
