// Unnamed coefficients in the drawing functions are shape data, in units of a herb's size.
#include "landscape/grass/herbs.hpp"

#include "geometry/grid_mesh.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// Herbs per square metre where they are thickest, and the fraction of that in a meadow.
constexpr float herb_density = 42;
constexpr float meadow_abundance = 0.6F;
/// Ferns are the largest, so they take the ranks below this and show from furthest away.
constexpr float fern_rank = 0.5F;
constexpr float fern_size = 0.62F;
constexpr float sprig_size = 0.21F;
/// A meadow's weeds, relative to the height of its grass, and at most.
constexpr float weed_size = 1.05F;
constexpr float largest_weed = 0.3F;
constexpr float herb_size_variation = 0.35F;

Vec3 level_direction(float turns) {
  const Vec2 direction = on_circle(turns);
  return {direction.x, 0, direction.y};
}

}  // namespace

Herbs::Herbs(const CoverMap& map) : map_(map) {
  // These textures are the quickest to make.
  constexpr std::array shapes{OrganShape::lance, OrganShape::frond, OrganShape::petal,
                              OrganShape::lance, OrganShape::frond};
  if (!map.land().is_solid() || max_reach() == 0) return;
  for (std::size_t index = 0; Material & leaf : leaves_) {
    leaf = {.kind = Material::Kind::foliage,
            .card_texture = &organ_texture(shapes[index++]),
            .accent = map.season().grass * 1.3F,
            .translucency = 0.4F,
            .gloss = 0.07F,
            .blemishes = 0.25F,
            .openness = 0.8F};
  }
}

float Herbs::max_reach() const {
  return map_.season().grass_height.mean > 0 ? fern_size * (1 + herb_size_variation) : 0;
}

// There are as many as if each had the same area on screen, once they are small.
float Herbs::density_for(float pixels_per_unit, float /*sine*/) {
  constexpr float full_pixels_per_unit = 260;
  constexpr float min_pixels_per_unit = 14;
  return herb_density * std::min(square(pixels_per_unit / full_pixels_per_unit), 1.0F) *
         saturate(pixels_per_unit / min_pixels_per_unit - 1);
}

float Herbs::abundance_near(Vec2 position, float radius) const {
  const CoverWeights near = map_.covers_near(position, radius);
  return std::max({meadow_abundance * near[Cover::meadow], near[Cover::litter], near[Cover::moss]});
}

std::optional<Herb> Herbs::item_at(const GroundSpot& spot) const {
  constexpr float colony_size = 1.9F;
  constexpr float fern_colony_size = 6.1F;
  // Of the herbs that would grow on moss, this many grow in litter.
  constexpr float in_litter = 0.3F;
  if (!spot.is_fertile() || !map_.land().is_dry(spot.position.y)) return std::nullopt;
  const GroundCover& season = map_.season();
  const CoverWeights& weights = spot.cover.weights;
  const Vec2 position{spot.position.x, spot.position.z};
  const float colony = map_.noise_at(-position, colony_size);
  const Vec3 random = spot.key.child(0).in_cube();
  // Herbs die back in winter, and those on a floor that a scene lays need shade.
  const float living = smoothstep(1.1F, 0.45F, season.dryness);
  const float woodland = (weights[Cover::moss] + in_litter * weights[Cover::litter]) *
                         smoothstep(0.1F, 0.6F, spot.cover.canopy.closure);
  const float meadow = meadow_abundance * weights[Cover::meadow] * (1 - spot.cover.dye);
  const bool is_woodland = woodland > meadow;
  Herb herb{.root = spot.position,
            .size = 1 + herb_size_variation * random.x,
            .color = blend(season.grass * Color{0.72F, 0.8F, 0.8F}, season.dry * 0.55F,
                           saturate(season.dryness - 0.35F + 0.3F * random.z)) *
                     (1 + 0.25F * random.y),
            .key = spot.key};
  float abundance = living * std::max(woodland, meadow) * smoothstep(-0.9F, 1.2F, colony);
  if (is_woodland && spot.rank < fern_rank) {
    herb.kind = Herb::Kind::fern;
    herb.size *= fern_size;
    // Ferns are the first to wither.
    constexpr Color withered{0.2F, 0.1F, 0.035F};
    herb.color =
        blend(herb.color, withered, smoothstep(0.45F, 0.7F, season.dryness + 0.12F * random.y));
    abundance = living * std::sqrt(woodland) *
                smoothstep(-0.3F, 1, map_.noise_at(position, fern_colony_size));
  } else if (is_woodland) {
    herb.kind = colony + random.z > 0 ? Herb::Kind::sprig : Herb::Kind::clover;
    herb.size *= sprig_size * (herb.kind == Herb::Kind::clover ? 0.55F : 1);
  } else {
    herb.kind = colony > 0.6F  ? Herb::Kind::clover
                : random.z > 0 ? Herb::Kind::plantain
                               : Herb::Kind::dandelion;
    herb.size *= std::min(weed_size * season.grass_height.mean, largest_weed);
  }
  herb.size *= spot.growth(1) * spot.cover.vigour / blend(1.0F, 0.5F, spot.cover.canopy.shade);
  return herb.size > 0 && spot.key.child(1).uniform() < abundance ? std::optional(herb)
                                                                  : std::nullopt;
}

void Herbs::draw_leaf(const Herb& herb, const Vec3& base, const Vec3& along, float width,
                      RandomKey key, PrimitiveSink& sink) const {
  const Vec3 random = key.child(0).in_cube();
  const Vec3 across = direction_or(glm::cross(world_up + 0.5F * random, along), {1, 0, 0});
  // Lower leaves are in the shade of the higher.
  const float shade =
      (0.7F + 0.6F * (base.y + along.y / 2 - herb.root.y) / herb.size) * (1 + 0.15F * random.y);
  sink.add(Card{.base = base,
                .along = along,
                .across = across * (width * glm::length(along) / 2),
                .color = herb.color * shade,
                .variant = key.uniform(),
                .fold = 0.25F,
                .material = &leaves_[static_cast<std::size_t>(herb.kind)]});
}

void Herbs::draw_rosette(const Herb& herb, PrimitiveSink& sink) const {
  constexpr int leaves = 8;
  for (int leaf = 0; leaf < leaves; ++leaf) {
    const RandomKey key = herb.key.child(2 + leaf);
    const Vec3 direction =
        glm::normalize(level_direction(golden_angle * to_float(leaf) + herb.key.uniform()) +
                       world_up * (0.35F + 0.2F * to_float(leaf)));
    draw_leaf(herb, herb.root, direction * (herb.size * key.between(0.6F, 0.95F)),
              herb.kind == Herb::Kind::plantain ? 0.28F : 0.22F, key, sink);
  }
}

void Herbs::draw_clover(const Herb& herb, PrimitiveSink& sink) const {
  constexpr int leaves = 7;
  constexpr int leaflets = 3;
  for (int leaf = 0; leaf < leaves; ++leaf) {
    const RandomKey key = herb.key.child(2 + leaf);
    const Vec3 top =
        herb.root + (key.in_cube() * Vec3{0.75F, 0.18F, 0.75F} + world_up * 0.5F) * herb.size;
    for (int leaflet = 0; leaflet < leaflets; ++leaflet) {
      const Vec3 along =
          level_direction(to_float(leaflet) / leaflets + key.uniform()) + world_up * 0.25F;
      draw_leaf(herb, top, along * (0.12F * herb.size), 0.85F, key.child(1 + leaflet), sink);
    }
  }
}

void Herbs::draw_sprig(const Herb& herb, PrimitiveSink& sink) const {
  constexpr int shoots = 5;
  constexpr int leaves = 6;
  for (int shoot = 0; shoot < shoots; ++shoot) {
    const RandomKey key = herb.key.child(2 + shoot);
    const Vec3 run = (key.in_cube() * Vec3{0.65F, 0.2F, 0.65F} + world_up * 0.6F) * herb.size;
    for (int leaf = 0; leaf < leaves; ++leaf) {
      const Vec3 along =
          level_direction(golden_angle * to_float(leaf) + key.uniform()) + world_up * 0.2F;
      const float t = to_float(leaf + 3) / (leaves + 2);
      draw_leaf(herb, herb.root + run * Vec3{t, std::sqrt(t), t}, along * (0.15F * herb.size),
                0.62F, key.child(1 + leaf), sink);
    }
  }
}

// Each frond is one card, which a mesh bends into an arch.
void Herbs::draw_fern(const Herb& herb, PrimitiveSink& sink) const {
  constexpr int fronds = 8;
  constexpr int pieces = 4;
  static const std::vector<Triangle> triangles = [] {
    std::vector<Triangle> strip;
    for (int piece = 0; piece < pieces; ++piece)
      add_quad(strip, 2 * piece, 2 * piece + 1, 2 * piece + 3, 2 * piece + 2);
    return strip;
  }();
  std::array<Vertex, 2 * pieces + 2> vertices{};
  for (int frond = 0; frond < fronds; ++frond) {
    const RandomKey key = herb.key.child(2 + frond);
    const Vec3 random = key.in_cube();
    const Vec3 outward = level_direction(golden_angle * to_float(frond) + herb.key.uniform());
    const float length = herb.size * (0.8F + 0.15F * random.x);
    const Vec3 velocity = (outward * 0.45F + world_up * (1.15F + 0.35F * random.y)) * length;
    const Vec3 pull = (outward * 0.4F - world_up * 0.75F) * length;
    const Vec3 across =
        (glm::cross(world_up, outward) + world_up * (0.3F * random.z)) * (0.17F * length);
    for (std::size_t index = 0; Vertex & vertex : vertices) {
      const float v = index % 2 == 0 ? -1 : 1;
      const float u = to_float(index++ / 2) / pieces;
      const float t = blend(0.12F, 1.0F, u);
      vertex = {herb.root + (velocity + pull * t) * t + across * v,
                glm::cross(velocity + pull * (2 * t), across),
                herb.color * (0.75F + 0.55F * u),
                {u, v, key.uniform(), length}};
    }
    sink.add(Mesh{vertices, triangles, &leaves_[static_cast<std::size_t>(Herb::Kind::fern)]});
  }
}

void Herbs::draw(const Herb& herb, PrimitiveSink& sink) const {
  if (!sink.may_show_box(herb.bounds())) return;
  switch (herb.kind) {
    case Herb::Kind::clover:
      return draw_clover(herb, sink);
    case Herb::Kind::sprig:
      return draw_sprig(herb, sink);
    case Herb::Kind::fern:
      return draw_fern(herb, sink);
    default:
      return draw_rosette(herb, sink);
  }
}

}  // namespace ramify
