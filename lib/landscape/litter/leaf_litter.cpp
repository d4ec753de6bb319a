#include "landscape/litter/leaf_litter.hpp"

#include "landscape/grass/grass_scatterer.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// The fraction of the ground under a crown that the densest litter covers.
constexpr float petal_cover = 0.2F;
constexpr float leaf_cover = 0.9F;
/// The maximum number of cards for one organ of one plant.
constexpr float max_per_plant = 80000;

/// A petal's length relative to its blossom's diameter, and its width relative to its length.
constexpr float fallen_petal_length = 0.55F;
constexpr float fallen_petal_width = 0.85F;

constexpr std::size_t drifts_per_plant = 160;
/// Standard deviations, in crown radii: of drifts about the crown, and of pieces about a drift.
constexpr float drift_spread = 0.58F;
constexpr float spread_in_drift = 0.11F;

/// A tilted piece is raised by this fraction of its size, to keep it out of the ground.
constexpr float litter_lift = 0.3F;
/// How high in the grass a piece rests, as a fraction of the grass's height.
constexpr float mean_rest_height = 0.3F;
constexpr float rest_height_variation = 0.3F;
/// The weight of the random part of a piece's normal, relative to the vertical part.
constexpr float litter_tilt = 0.7F;
/// The height of a floating piece above the water, in metres.
constexpr float floating_height = 0.003F;

/// The weight of the accent colour in a fallen petal, and factors on the brightness of litter.
constexpr float fallen_petal_accent = 0.22F;
constexpr float fallen_petal_shade = 0.85F;
constexpr float fallen_leaf_shade = 0.62F;
constexpr float fallen_leaf_shade_variation = 0.3F;

}  // namespace

Litter::Litter(const PlantInstances& vegetation, const Land& land, const GroundCover& cover,
               const View& view, const LodThresholds& lod)
    : grass_height_(cover.grass_height.mean) {
  if (!land.exists()) return;
  for (std::size_t index = 0; const PlantInstance& instance : vegetation.world().instances) {
    const Box& crown = vegetation.instance_boxes()[index++];
    if (!instance.specimen) continue;
    for (const OrganPrototype& prototype : vegetation.prototype_of(instance).organs()) {
      if (prototype.organ.fallen == 0) continue;
      const float distance = glm::distance(view.eye, instance.position);
      scatter_under(prototype, instance, crown, land, view.scale_at(distance), lod.splat_area);
    }
  }
  LargeVector<Sphere> spheres;
  spheres.reserve(cards_.size());
  for (const Card& card : cards_) {
    spheres.push_back({card.base, glm::length(card.along) + glm::length(card.across)});
  }
  bvh_ = SphereBvh(spheres);
}

void Litter::scatter_under(const OrganPrototype& prototype, const PlantInstance& instance,
                           const Box& crown, const Land& land, float pixels_per_unit,
                           float min_area) {
  const Organ& organ = prototype.organ;
  const Grass& grass = land.ground().grass;
  // A blossom falls petal by petal.
  const bool petals = organ.shape == OrganShape::blossom;
  Material& material = materials_.emplace_back(prototype.material);
  if (petals) {
    material.card_texture = &organ_texture(OrganShape::oval);
    material.accent = organ.second_color;
  }
  const float true_size = organ.size.mean * instance.scale * (petals ? fallen_petal_length : 1);
  const float width = petals ? fallen_petal_width : organ.width;
  const float area = material.card_texture->coverage() * width * square(true_size);
  // Pieces that are too small on screen are thinned out, and the rest enlarged to compensate.
  const float drawn_fraction = std::min(1.0F, area * square(pixels_per_unit) / min_area);
  const float size = true_size / std::sqrt(drawn_fraction);

  const float radius = (crown.size().x + crown.size().z) / 4;
  const float cover = grass.fallen * organ.fallen * (petals ? petal_cover : leaf_cover);
  const int count =
      floor_to_int(std::min(cover * pi * square(radius) / area * drawn_fraction, max_per_plant));

  const RandomKey litter_key = instance.key.named("litter");
  std::array<Vec2, drifts_per_plant> drifts{};
  for (int index = 0; Vec2 & drift : drifts) {
    const RandomKey key = litter_key.child(-1 - index++);
    drift = Vec2{key.child(0).normal(), key.child(1).normal()} * drift_spread;
  }
  if (cards_.empty()) cards_.reserve(count);
  for (int index = 0; index < count; ++index) {
    const RandomKey key = litter_key.child(index);
    // The pieces gather in drifts, as if blown there by the wind.
    const Vec2 offset = drifts[key.index_below(drifts.size())] +
                        Vec2{key.child(0).normal(), key.child(1).normal()} * spread_in_drift;
    const Vec2 position = Vec2{crown.center().x, crown.center().z} + offset * radius;
    const Vec3 random = key.child(2).in_cube();
    float height = land.height(position) + litter_lift * size +
                   grass_height_ * growth_under(crown, position) *
                       (mean_rest_height + rest_height_variation * random.y);
    Vec3 normal = glm::normalize(world_up + key.child(3).in_cube() * litter_tilt);
    if (land.water() && height < land.water()->level + grass_height_) {
      height = land.water()->level + floating_height;
      normal = world_up;
    }
    Card card = disk_card({position.x, height, position.y}, normal, random, size);
    card.across *= width;
    card.color = blend(organ.color, organ.second_color, key.child(4).uniform());
    // Fallen petals take on some of the colour of the blossom's centre. Fallen leaves darken.
    card.color = petals ? blend(card.color, organ.accent, fallen_petal_accent) * fallen_petal_shade
                        : card.color * (fallen_leaf_shade + fallen_leaf_shade_variation * random.x);
    card.material = &material;
    cards_.push_back(card);
  }
}

void Litter::draw(PrimitiveSink& sink) const {
  bvh_.for_each_visible(sink, 0, [&](int index) { sink.add(cards_[index]); });
}

}  // namespace ramify
