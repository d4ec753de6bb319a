#include "geometry/litter.hpp"

#include "geometry/tufts.hpp"

namespace ramify {
namespace {

/// At its thickest, litter covers this share of the ground under a crown.
constexpr float petal_cover = 0.2F;
constexpr float leaf_cover = 0.9F;
constexpr float most_a_plant = 80000;

}  // namespace

Litter::Litter(const Grove& grove, const Land& land, const GroundCover& cover, const View& view,
               const Detail& detail)
    : sward_(cover.grass_height.mean) {
  if (!land.exists()) return;
  for (std::size_t index = 0; const Planting& planting : grove.world().plantings) {
    const Box& crown = grove.extents()[index++];
    if (!planting.specimen) continue;
    for (const OrganKind& kind : grove.flora_of(planting).organs()) {
      if (kind.organ.fallen == 0) continue;
      const float depth = glm::distance(view.eye, planting.position);
      shed(kind, planting, crown, land, view.scale_at(depth), detail.speck_area);
    }
  }
  LargeVector<Sphere> spheres;
  spheres.reserve(cards_.size());
  for (const Card& card : cards_) {
    spheres.push_back({card.base, glm::length(card.along) + glm::length(card.across)});
  }
  tree_ = SphereTree(spheres);
}

void Litter::shed(const OrganKind& kind, const Planting& planting, const Box& crown,
                  const Land& land, float pixels, float least_area) {
  const Organ& organ = kind.organ;
  const Grass& grass = land.ground().grass;
  // A blossom falls petal by petal.
  const bool petals = organ.shape == Shape::blossom;
  Material& material = materials_.emplace_back(kind.material);
  if (petals) {
    material.stencil = &stencil_of(Shape::oval);
    material.accent = organ.second_color;
  }
  const float own_size = organ.size.mean * planting.scale * (petals ? 0.55F : 1);
  const float width = petals ? 0.85F : organ.width;
  const float area = material.stencil->coverage() * width * square(own_size);
  const float share = std::min(1.0F, area * square(pixels) / least_area);
  const float size = own_size / std::sqrt(share);

  const float radius = (crown.size().x + crown.size().z) / 4;
  const float cover = grass.fallen * organ.fallen * (petals ? petal_cover : leaf_cover);
  const int count =
      floor_to_int(std::min(cover * pi * square(radius) / area * share, most_a_plant));

  const RandomKey litter_key = planting.key.named("litter");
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
                   sward_ * growth_under(crown, place) * (0.3F + 0.3F * chance.y);
    Vec3 normal = glm::normalize(world_up + key.child(3).in_cube() * 0.7F);
    if (land.water() && height < land.water()->level + sward_) {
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

void Litter::draw(Canvas& canvas) const {
  tree_.for_each_visible(canvas, 0, [&](int index) { canvas.add(cards_[index]); });
}

}  // namespace ramify
