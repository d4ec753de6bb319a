// Unnamed coefficients in the drawing functions are shape data, in units of a herb's size.
#include "landscape/grass/herbs.hpp"

#include "geometry/grid_mesh.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// Herbs per square metre where they are thickest, and the fraction of that in a meadow.
constexpr float herb_density = 42;
constexpr float meadow_abundance = 0.6F;
/// Bushes and ferns are the largest, so they take the ranks below these and show from furthest
/// away.
constexpr float bush_rank = 0.36F;
constexpr float fern_rank = 0.75F;
constexpr float bush_size = 1.35F;
constexpr float fern_size = 0.62F;
constexpr float sprig_size = 0.21F;
/// A meadow's weeds, relative to the height of its grass, and at most.
constexpr float weed_size = 1.05F;
constexpr float largest_weed = 0.3F;
constexpr float largest_in_a_lawn = 0.1F;
constexpr float herb_size_variation = 0.35F;
constexpr Color withered{0.2F, 0.1F, 0.035F};

Vec3 level_direction(float turns) {
  const Vec2 direction = on_circle(turns);
  return {direction.x, 0, direction.y};
}

}  // namespace

Herbs::Herbs(const CoverMap& map) : map_(map) {
  // These textures are the quickest to make.
  constexpr std::array shapes{OrganShape::lance, OrganShape::frond, OrganShape::petal,
                              OrganShape::lance, OrganShape::frond, OrganShape::lance};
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
  return map_.season().grass_height.mean > 0 ? bush_size * (1 + herb_size_variation) : 0;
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
  return std::max({meadow_abundance * std::max(near[Cover::meadow], near[Cover::lawn]),
                   near[Cover::litter], near[Cover::moss]});
}

std::optional<GroundHerb> Herbs::item_at(const GroundSpot& spot) const {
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
  const float meadow =
      meadow_abundance *
      (weights[Cover::meadow] + weights[Cover::lawn] * smoothstep(0, 1.2F, colony)) *
      (1 - spot.cover.dye);
  const bool is_woodland = woodland > meadow;
  GroundHerb herb{.root = spot.position,
                  .size = 1 + herb_size_variation * random.x,
                  .color = blend(season.grass * Color{0.72F, 0.8F, 0.8F}, season.dry * 0.55F,
                                 saturate(season.dryness - 0.35F + 0.3F * random.z)) *
                           ((1 + 0.25F * random.y) * std::sqrt(spot.cover.shade)),
                  .key = spot.key};
  float abundance = living * std::max(woodland, meadow) * smoothstep(-0.9F, 1.2F, colony);
  const float sheltered =
      smoothstep(0.25F, 0.7F, spot.cover.canopy.closure) * (1 - spot.cover.dye) *
      (weights[Cover::meadow] + weights[Cover::moss] + in_litter * weights[Cover::litter]);
  if (sheltered > 0 && spot.rank < bush_rank) {
    herb.kind = GroundHerb::Kind::bush;
    herb.size *=
        bush_size * room_for_bush(position) * blend(0.45F, 1.0F, spot.key.child(2).uniform());
    herb.color *= Color{0.85F + 0.25F * random.z, 0.8F, 0.7F};
    abundance =
        living * sheltered * smoothstep(-0.6F, 0.6F, map_.noise_at(-position, fern_colony_size));
  } else if (is_woodland && spot.rank < fern_rank) {
    herb.kind = GroundHerb::Kind::fern;
    herb.size *= fern_size * blend(0.55F, 1.1F, spot.key.child(2).uniform());
    // Ferns are the first to wither.
    herb.color =
        blend(herb.color, withered, smoothstep(0.45F, 0.7F, season.dryness + 0.12F * random.y));
    abundance = living * std::sqrt(woodland) *
                smoothstep(-0.3F, 1, map_.noise_at(position, fern_colony_size));
  } else if (is_woodland) {
    herb.kind = colony + random.z > 0 ? GroundHerb::Kind::sprig : GroundHerb::Kind::clover;
    herb.size *= sprig_size * (herb.kind == GroundHerb::Kind::clover ? 0.55F : 1);
  } else {
    herb.kind = colony > 0.6F  ? GroundHerb::Kind::clover
                : random.z > 0 ? GroundHerb::Kind::plantain
                               : GroundHerb::Kind::dandelion;
    herb.size *= std::min(weed_size * season.grass_height.mean,
                          blend(largest_weed, largest_in_a_lawn, weights[Cover::lawn]));
  }
  herb.size *= spot.growth(1) *
               std::min(spot.cover.vigour / blend(1.0F, 0.5F, spot.cover.canopy.shade), 1.0F);
  return herb.size > 0 && spot.key.child(1).uniform() < abundance ? std::optional(herb)
                                                                  : std::nullopt;
}

float Herbs::room_for_bush(Vec2 position) const {
  constexpr float nearest = 0.8F;
  constexpr float free = 3;
  float room = 1;
  for (const SightLine& line : map_.sight_lines()) {
    const Vec2 eye{line.eye.x, line.eye.z};
    room = std::min(
        room, smoothstep(
                  nearest, free,
                  distance_to_segment(position - eye, Vec2{line.subject.x, line.subject.z} - eye)));
  }
  return room;
}

void Herbs::draw_leaf(const GroundHerb& herb, const Vec3& base, const Vec3& along, float width,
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

void Herbs::draw_rosette(const GroundHerb& herb, PrimitiveSink& sink) const {
  constexpr int leaves = 8;
  for (int leaf = 0; leaf < leaves; ++leaf) {
    const RandomKey key = herb.key.child(2 + leaf);
    const Vec3 direction =
        glm::normalize(level_direction(golden_angle * to_float(leaf) + herb.key.uniform()) +
                       world_up * (0.35F + 0.2F * to_float(leaf)));
    draw_leaf(herb, herb.root, direction * (herb.size * key.between(0.6F, 0.95F)),
              herb.kind == GroundHerb::Kind::plantain ? 0.28F : 0.22F, key, sink);
  }
}

void Herbs::draw_clover(const GroundHerb& herb, PrimitiveSink& sink) const {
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

void Herbs::draw_sprig(const GroundHerb& herb, PrimitiveSink& sink) const {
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
void Herbs::draw_fern(const GroundHerb& herb, PrimitiveSink& sink) const {
  const int fronds = 4 + herb.key.index_below(7);
  // This fraction of the fronds are dead, and have collapsed.
  constexpr float dead_fronds = 0.14F;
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
    const bool is_dead = key.child(0).uniform() < dead_fronds;
    const float length = herb.size * (0.72F + 0.23F * random.x);
    const Vec3 velocity =
        (outward * 0.45F + world_up * (is_dead ? 0.7F : 1.1F + 0.4F * random.y)) * length;
    const Color color =
        is_dead ? withered * 0.55F
                : herb.color * Color{1 + 0.2F * random.x, 1, 1} * (0.85F + 0.2F * random.z);
    const Vec3 pull = (outward * 0.4F - world_up * 0.75F) * length;
    const Vec3 across =
        (glm::cross(world_up, outward) + world_up * (0.55F * random.z)) * (0.17F * length);
    for (std::size_t index = 0; Vertex & vertex : vertices) {
      const float v = index % 2 == 0 ? -1 : 1;
      const float u = to_float(index++ / 2) / pieces;
      const float t = blend(0.12F, 1.0F, u);
      vertex = {herb.root + (velocity + pull * t) * t + across * v,
                glm::cross(velocity + pull * (2 * t), across),
                color * (0.55F + 0.75F * u),
                {u, v, key.uniform(), length}};
    }
    sink.add(Mesh{vertices, triangles, &leaves_[static_cast<std::size_t>(GroundHerb::Kind::fern)]});
  }
}

// A bush is a tangle of arching canes. From further away, they have fewer and larger leaves.
void Herbs::draw_bush(const GroundHerb& herb, PrimitiveSink& sink) const {
  constexpr int canes = 11;
  constexpr int pieces = 3;
  constexpr float most_leaves = 44;
  constexpr float leaf_length = 0.07F;
  constexpr float longest_leaf = 0.2F;
  constexpr float min_leaf_pixels = 5;
  constexpr float cane_radius = 0.004F;
  constexpr Color cane_color{0.06F, 0.04F, 0.025F};
  static const Bark bark;
  static const Material wood{.kind = Material::Kind::wood, .bark = &bark};
  const float length = std::clamp(min_leaf_pixels / (herb.size * sink.view().scale_at(herb.root)),
                                  leaf_length, longest_leaf);
  const float leaves = most_leaves * square(leaf_length / length);
  for (int cane = 0; cane < canes; ++cane) {
    const RandomKey key = herb.key.child(3 + cane);
    const Vec3 random = key.in_cube();
    const Vec3 outward = level_direction(golden_angle * to_float(cane) + herb.key.uniform()) *
                         (0.42F + 0.22F * random.x);
    const Vec3 velocity = (outward * 0.3F + world_up * (1.05F + 0.35F * random.y)) * herb.size;
    const Vec3 pull = (outward * 0.7F - world_up * (0.72F + 0.05F * random.z)) * herb.size;
    const auto point_at = [&](float t) { return herb.root + (velocity + pull * t) * t; };
    for (int piece = 0; piece < pieces && length < longest_leaf; ++piece) {
      const float radius = cane_radius * herb.size * smoothstep(longest_leaf, leaf_length, length);
      sink.add(Vector{.start = point_at(to_float(piece) / pieces),
                      .end = point_at(to_float(piece + 1) / pieces),
                      .start_radius = radius,
                      .end_radius = 0.8F * radius,
                      .color = cane_color,
                      .material = &wood});
    }
    for (int leaf = 0; to_float(leaf) < leaves; ++leaf) {
      const RandomKey own = key.child(leaf);
      const Vec3 offset = own.child(1).in_cube();
      const Vec3 along = direction_or(offset * Vec3{1, 0.4F, 1}, world_up) *
                         (length * herb.size * std::min(leaves - to_float(leaf), 1.0F));
      draw_leaf(herb,
                point_at(blend(0.2F, 1.0F, own.child(2).uniform())) +
                    offset * Vec3{0.13F, 0.07F, 0.13F} * herb.size,
                along, 0.65F, own, sink);
    }
  }
}

void Herbs::draw(const GroundHerb& herb, PrimitiveSink& sink) const {
  if (!sink.may_show_box(herb.bounds())) return;
  switch (herb.kind) {
    case GroundHerb::Kind::clover:
      return draw_clover(herb, sink);
    case GroundHerb::Kind::sprig:
      return draw_sprig(herb, sink);
    case GroundHerb::Kind::fern:
      return draw_fern(herb, sink);
    case GroundHerb::Kind::bush:
      return draw_bush(herb, sink);
    default:
      return draw_rosette(herb, sink);
  }
}

}  // namespace ramify
