#include "landscape/litter/litter.hpp"

#include "geometry/tube_mesher.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"
#include "vegetation/foliage/organ_painter.hpp"

namespace ramify {
namespace {

/// A fresh piece is drawn with at least this area in pixels, and with at most this many times its
/// true length. Beyond that it fades out.
constexpr float min_piece_pixels = 3;
constexpr float max_enlargement = 3;
/// Fresh pieces gather in drifts, which are up to this many times as thick as the mean.
constexpr float thickest_drift = 2.2F;
/// Dead leaves per square metre, where they are all drawn.
constexpr float litter_density = 520;
/// Twigs take the ranks below this, and the lower its rank, the longer a twig is.
constexpr float twig_rank = 22;
constexpr float longest_twig = 0.9F;

/// Under trees, this much litter may lie on any cover.
constexpr float under_trees = 0.1F;

const Bark twig_bark{.roughness = 0.5F, .ridges = 5, .lichen = 0.3F};
const Material twig_material{.kind = Material::Kind::wood, .bark = &twig_bark};

Material material_of(const Shedder::Piece& piece, const Color& accent, float openness) {
  return {.kind = Material::Kind::foliage,
          .card_texture = &organ_texture(piece.shape),
          .accent = accent,
          .translucency = 0.2F,
          .blemishes = piece.shape == OrganShape::petal ? 0 : 0.5F,
          .openness = openness};
}

float area_of(const Shedder::Piece& piece) {
  return organ_texture(piece.shape).coverage() * piece.width * square(piece.size);
}

/// Returns a card that lies at a spot, tilted at random by about `tilt` radians, or that floats.
Card lying_card(const GroundSpot& spot, const Land& land, float size, float width, float tilt) {
  constexpr float floating_height = 0.003F;
  Vec3 normal = glm::normalize(spot.normal + spot.key.child(0).in_cube() * tilt);
  // One edge touches the ground.
  Vec3 center = spot.position +
                world_up * (size * (0.03F + 0.45F * glm::length(glm::cross(normal, spot.normal))));
  if (land.water() && spot.position.y < land.water()->level) {
    center.y = land.water()->level + floating_height;
    normal = world_up;
  }
  Card card = disk_card(center, normal, spot.key.child(1).in_cube(), size);
  card.across *= width;
  card.variant = spot.key.child(2).uniform();
  card.fold = 0.5F * (card.variant - 0.3F);
  return card;
}

}  // namespace

void FallenPiece::draw(PrimitiveSink& sink) const {
  if (!is_twig) return sink.add(card);
  // A twig kinks at each joint, dips into the litter at both ends, and thins toward its tip.
  const float radius = glm::length(card.across);
  const Vec3 sunk = world_up * (-1.5F * radius);
  const std::array joints{
      card.base + sunk,
      card.base + card.along * (0.15F + 0.2F * card.variant) + card.across * card.fold,
      card.base + card.along * 0.5F + card.across * (card.fold * (3 * card.variant - 1)),
      card.base + card.along * (0.85F - 0.2F * card.variant) + card.across * card.fold +
          sunk / 2.0F,
      card.base + card.along + 2.0F * sunk};
  const float pixels = radius * sink.view().scale_at(card.base);
  const Vec3 axis = glm::normalize(card.along);
  const auto ring_at = [&](std::size_t joint) {
    return Ring{.center = joints[joint],
                .axis = axis,
                .across = card.across / radius,
                .radius = radius * (1 - 0.16F * to_float(joint)),
                .bark_distance = glm::distance(joints[joint], card.base) / radius,
                .color = card.color,
                .height = any_length.max,
                .sides = sides_for(pixels, sink.lod().flatness)};
  };
  for (std::size_t joint = 0; joint + 1 < joints.size(); ++joint) {
    const Ring start = ring_at(joint);
    const Ring end = ring_at(joint + 1);
    if (pixels >= sink.lod().tube_radius) {
      sink.add(Tube{start, end, twig_bark.ridges, &twig_material});
    } else {
      sink.add(Vector{.start = start.center,
                      .end = end.center,
                      .start_radius = start.radius,
                      .end_radius = end.radius,
                      .color = card.color,
                      .material = &twig_material});
    }
  }
}

FreshFall::FreshFall(const CoverMap& map) : map_(map), materials_(map.crowns().shedders.size()) {
  // A piece may float this far above the bed of the water.
  constexpr float deepest_water = 2;
  for (std::size_t index = 0; const Shedder& shedder : map.crowns().shedders) {
    Material& material = materials_[index++];
    if (shedder.fallen_cover == 0 || !map.land().is_solid()) continue;
    material = material_of(shedder.fallen, shedder.fallen.second_color, 0.9F);
    material.object = shedder.object;
    smallest_area_ = std::min(smallest_area_, area_of(shedder.fallen));
    longest_ = std::max(longest_, shedder.fallen.size);
    max_reach_ = 2 * max_enlargement * longest_ + map.season().grass_height.mean +
                 (map.land().water() ? deepest_water : 0);
  }
}

float FreshFall::density_for(float pixels_per_unit, float sine) const {
  // At a grazing angle, pieces hide one another once there are more than this many layers of them.
  constexpr float max_layers = 8;
  constexpr float min_sine = 0.03F;
  const float area = std::max(smallest_area_, min_piece_pixels / square(pixels_per_unit));
  return std::min(thickest_drift, max_layers * std::max(sine, min_sine)) / area *
         saturate(2 * longest_ * max_enlargement / std::sqrt(3 * area) - 1) *
         smoothstep(1 / fallen_tint_pixel, 1 / fallen_pieces_pixel, pixels_per_unit);
}

float FreshFall::abundance_near(Vec2 position, float radius) const {
  return map_.canopy().most_near(position, radius).fallen;
}

std::optional<FallenPiece> FreshFall::item_at(const GroundSpot& spot) const {
  constexpr float drift_size = 1.1F;
  // Pieces are tilted more in grass, and lodge in it up to this fraction of its height.
  constexpr float bare_tilt = 0.3F;
  constexpr float grassy_tilt = 0.7F;
  constexpr float lodging = 0.5F;
  const Canopy::Sample& canopy = spot.cover.canopy;
  const Material& material = materials_[canopy.shedder];
  if (canopy.fallen == 0 || material.card_texture == nullptr || spot.cover.snowiness > 0)
    return std::nullopt;
  const Shedder::Piece& piece = map_.crowns().shedders[canopy.shedder].fallen;
  const float true_area = area_of(piece);
  const float min_area = min_piece_pixels / square(spot.pixels_per_unit);
  const float enlargement = std::clamp(std::sqrt(min_area / true_area), 1.0F, max_enlargement);
  const float drift =
      smoothstep(-1.3F, 1.6F, map_.noise_at({spot.position.z, spot.position.x}, drift_size));
  const float growth = spot.growth(canopy.fallen * drift *
                                   std::min(std::max(smallest_area_, min_area) / true_area, 1.0F));
  if (growth == 0) return std::nullopt;

  const Land& land = map_.land();
  const float grassy = land.is_dry(spot.position.y) ? spot.cover.weights[Cover::meadow] +
                                                          0.35F * spot.cover.weights[Cover::lawn]
                                                    : 0;
  const Vec3 random = spot.key.child(3).in_cube();
  Card card = lying_card(spot, land, piece.size * enlargement * growth * (1 + 0.2F * random.z),
                         piece.width, blend(bare_tilt, grassy_tilt, grassy));
  card.base.y +=
      lodging * grassy * map_.season().grass_height.mean * spot.cover.vigour * std::abs(random.y);
  card.color = blend(piece.color, piece.second_color, card.variant) *
               (1 + (piece.shape == OrganShape::petal ? 0.1F : 0.45F) * random.x);
  card.material = &material;
  return FallenPiece{card};
}

OldLitter::OldLitter(const CoverMap& map) : map_(map) {
  if (!map.land().is_solid() || abundance_near(Vec2{0}, 2 * any_coordinate.max) == 0) return;
  const Color vein = map.season().color_of(Cover::litter) * 1.5F;
  for (const Shedder& shedder : map.crowns().shedders)
    materials_.push_back(material_of(shedder.litter, vein, 0.85F));
  materials_.push_back(material_of({}, vein, 0.85F));
}

float OldLitter::max_reach() { return longest_twig; }

float OldLitter::density_for(float pixels_per_unit, float sine) {
  // All the leaves are drawn down to this scale, if they are seen from above.
  constexpr float full_pixels_per_unit = 130;
  constexpr float min_pixels_per_unit = 25;
  constexpr float min_sine = 0.02F;
  return litter_density *
         std::min(square(pixels_per_unit / full_pixels_per_unit) * std::max(sine, min_sine), 1.0F) *
         saturate(pixels_per_unit / min_pixels_per_unit - 1);
}

float OldLitter::abundance_near(Vec2 position, float radius) const {
  const CoverWeights near = map_.covers_near(position, radius);
  return std::max({near[Cover::litter], near[Cover::moss],
                   map_.canopy().most_near(position, radius).closure > 0 ? under_trees : 0});
}

std::optional<FallenPiece> OldLitter::item_at(const GroundSpot& spot) const {
  // Some leaves lie on moss and on a path in a wood, fewer on a lawn or gravel, and twigs lie on
  // moss as much as on litter.
  constexpr float strays = 0.04F;
  constexpr float stray_leaves = 0.012F;
  constexpr float twig_abundance = 0.5F;
  constexpr float twig_slenderness = 60;
  constexpr float leaf_tilt = 0.42F;
  const CoverSample& cover = spot.cover;
  if (materials_.empty() || !spot.is_fertile() || !map_.land().is_dry(spot.position.y))
    return std::nullopt;
  const float sheltered = smoothstep(0.4F, 1, cover.canopy.closure);
  const float floor = cover.weights[Cover::litter] + cover.weights[Cover::moss];
  const Vec3 random = spot.key.child(3).in_cube();
  const float chance = spot.key.child(4).uniform();
  if (spot.rank < twig_rank && chance < twig_abundance) {
    if (chance > twig_abundance * sheltered * std::max(floor, strays)) return std::nullopt;
    const float length = longest_twig * (0.75F + 0.25F * random.x) * spot.growth(1) /
                         std::sqrt(1 + 0.8F * spot.rank);
    Card card = lying_card(spot, map_.land(), length, 2 / twig_slenderness, 0.06F);
    card.color = blend(weathered_wood * 0.6F, twig_bark.color * 0.45F, card.variant) * cover.shade;
    card.fold = 0.05F * twig_slenderness * (random.y + std::copysign(0.5F, random.y));
    return length > 0 ? std::optional(FallenPiece{card, true}) : std::nullopt;
  }
  const float growth =
      spot.growth(cover.weights[Cover::litter] +
                  strays * sheltered * (cover.weights[Cover::moss] + cover.weights[Cover::soil]) +
                  stray_leaves * smoothstep(0, 0.8F, cover.canopy.closure) *
                      (cover.weights[Cover::lawn] + cover.weights[Cover::gravel]));
  if (growth == 0) return std::nullopt;
  const bool is_under_plant = cover.canopy.closure > 0;
  const Shedder::Piece piece =
      is_under_plant ? map_.crowns().shedders[cover.canopy.shedder].litter : Shedder::Piece{};
  Card card = lying_card(spot, map_.land(), piece.size * growth * (0.9F + 0.25F * random.z),
                         piece.width, leaf_tilt);
  // Leaves bleach on top of the pile, and rot dark under it.
  card.color =
      map_.season().color_of(Cover::litter) *
      blend(Color{0.55F, 0.5F, 0.5F}, Color{2.3F, 2.2F, 1.7F}, square(0.5F + 0.5F * random.x)) *
      Color{1 + 0.14F * random.y, 1, 1} * blend(Color{1}, cover.tint, cover.weights[Cover::litter]);
  card.material = is_under_plant ? &materials_[cover.canopy.shedder] : &materials_.back();
  return FallenPiece{card};
}

}  // namespace ramify
