#include "landscape/litter/litter.hpp"

#include "landscape/grass/grass_scatterer.hpp"
#include "vegetation/foliage/organ_textures.hpp"

namespace ramify {
namespace {

/// At its thickest, litter covers this share of the ground under a crown.
constexpr float petal_cover = 0.2F;
constexpr float leaf_cover = 0.9F;
constexpr float max_per_plant = 80000;

}  // namespace

Litter::Litter(const PlantInstances& vegetation, const Land& land, const GroundCover& cover,
               const View& view, const LodThresholds& lod)
    : grass_height_(cover.grass_height.mean) {
  if (!land.exists()) return;
  for (std::size_t index = 0; const PlantInstance& instance : vegetation.world().instances) {
    const Box& crown = vegetation.extents()[index++];
    if (!instance.specimen) continue;
    for (const OrganPrototype& kind : vegetation.prototype_of(instance).organs()) {
      if (kind.organ.fallen == 0) continue;
      const float depth = glm::distance(view.eye, instance.position);
      shed(kind, instance, crown, land, view.scale_at(depth), lod.splat_area);
    }
  }
  LargeVector<Sphere> spheres;
  spheres.reserve(cards_.size());
  for (const Card& card : cards_) {
    spheres.push_back({card.base, glm::length(card.along) + glm::length(card.across)});
  }
  tree_ = SphereTree(spheres);
}

void Litter::shed(const OrganPrototype& kind, const PlantInstance& instance, const Box& crown,
                  const Land& land, float pixels, float min_area) {
  const Organ& organ = kind.organ;
  const Grass& grass = land.ground().grass;
  // A blossom falls petal by petal.
  const bool petals = organ.shape == OrganShape::blossom;
  Material& material = materials_.emplace_back(kind.material);
  if (petals) {
    material.card_texture = &organ_texture(OrganShape::oval);
    material.accent = organ.second_color;
  }
  const float own_size = organ.size.mean * instance.scale * (petals ? 0.55F : 1);
  const float width = petals ? 0.85F : organ.width;
  const float area = material.card_texture->coverage() * width * square(own_size);
  const float share = std::min(1.0F, area * square(pixels) / min_area);
  const float size = own_size / std::sqrt(share);

  const float radius = (crown.size().x + crown.size().z) / 4;
  const float cover = grass.fallen * organ.fallen * (petals ? petal_cover : leaf_cover);
  const int count =
      floor_to_int(std::min(cover * pi * square(radius) / area * share, max_per_plant));

  const RandomKey litter_key = instance.key.named("litter");
  std::array<Vec2, 160> drifts{};
  for (int index = 0; Vec2 & drift : drifts) {
    const RandomKey key = litter_key.child(-1 - index++);
    drift = Vec2{key.child(0).normal(), key.child(1).normal()} * 0.58F;
  }
  if (cards_.empty()) cards_.reserve(count);
  for (int index = 0; index < count; ++index) {
    const RandomKey key = litter_key.child(index);
    // They gather in drifts, as the wind leaves them.
    const Vec2 offset = drifts[key.below(drifts.size())] +
                        Vec2{key.child(0).normal(), key.child(1).normal()} * 0.11F;
    const Vec2 place = Vec2{crown.center().x, crown.center().z} + offset * radius;
    const Vec3 chance = key.child(2).in_cube();
    float height = land.height(place) + 0.3F * size +
                   grass_height_ * growth_under(crown, place) * (0.3F + 0.3F * chance.y);
    Vec3 normal = glm::normalize(world_up + key.child(3).in_cube() * 0.7F);
    if (land.water() && height < land.water()->level + grass_height_) {
      height = land.water()->level + 0.003F;
      normal = world_up;
    }
    Card card = disk_card({place.x, height, place.y}, normal, chance, size);
    card.across *= width;
    card.color = blend(organ.color, organ.second_color, key.child(4).uniform());
    // Leaves darken as they lie, and petals blush.
    card.color = petals ? blend(card.color, organ.accent, 0.22F) * 0.85F
                        : card.color * (0.62F + 0.3F * chance.x);
    card.material = &material;
    cards_.push_back(card);
  }
}

void Litter::draw(PrimitiveSink& sink) const {
  tree_.for_each_visible(sink, 0, [&](int index) { sink.add(cards_[index]); });
}

}  // namespace ramify
