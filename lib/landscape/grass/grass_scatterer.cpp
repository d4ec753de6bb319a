#include "landscape/grass/grass_scatterer.hpp"

namespace ramify {
namespace {

/// Grass of the usual height has blades this wide, and so many tufts a square metre.
constexpr float usual_height = 0.13F;
constexpr float usual_width = 0.005F;
constexpr float usual_density = 330;
/// Blades are at least this wide, and fade out as they get this short, in pixels.
constexpr float min_width_pixels = 0.8F;
constexpr float min_height_pixels = 1.6F;
/// Blades behind about so many others are not missed.
constexpr float layers_seen = 3.2F;
/// Reeds are so many times as tall as grass.
constexpr float reed_vigor = 2.2F;

}  // namespace

float growth_under(const Box& crown, Vec2 place) {
  const float radius = (crown.size().x + crown.size().z) / 4;
  const float distance = glm::distance(place, {crown.center().x, crown.center().z});
  return blend(0.5F, 1.0F, smoothstep(0.5F * radius, 1.4F * radius, distance));
}

GrassScatterer::GrassScatterer(const Land& land, const GroundCover& cover, const View& view,
                               std::span<const Box> crowns)
    : land_(land),
      crowns_(crowns.begin(), crowns.end()),
      height_(cover.grass_height),
      flowers_(cover.flowers),
      view_(view),
      frustum_(view, view.frame()),
      lushness_(land.key().named("lushness"), {.levels = 7, .first_level = 4, .roughness = 0.8F}),
      width_(usual_width * std::sqrt(height_.mean / usual_height)),
      full_density_(land.ground().grass.density * usual_density * usual_height /
                    std::max(height_.mean, 1e-20F)),
      level_ground_(on_circle(land.ground().rock_slope / 360).x),
      max_reach_(Tuft{.height = height_.at(4) * (land.water() ? reed_vigor : 1),
                      .width = std::max(width_, height_.mean / 2)}
                     .bounds()
                     .max.x) {}

std::vector<GroundSquare> GrassScatterer::fields() const {
  if (!land_.exists() || height_.mean == 0) return {};
  constexpr float size = 2048;
  constexpr float any_height = 1e8F;
  const int column = floor_to_int(view_.eye.x / size);
  const int row = floor_to_int(view_.eye.z / size);
  std::vector<GroundSquare> squares;
  for (int z = row - 1; z <= row + 1; ++z) {
    for (int x = column - 1; x <= column + 1; ++x) {
      squares.push_back({Vec2{x, z} * size,
                         size,
                         {Vec3{-infinity}, Vec3{infinity}},
                         land_.key().child(x).child(z)});
      squares.back().confine(-any_height, any_height, max_reach_);
    }
  }
  return squares;
}

Quadtree<GrassCell>::Cell GrassScatterer::scatter_in(const GroundSquare& square) const {
  Quadtree<GrassCell>::Cell survey;
  const Vec2 middle = square.corner + square.size / 2;
  const Sphere bounds{{middle.x, land_.height(middle), middle.y}, square.size + 3 * height_.mean};
  if (!frustum_.may_hold(bounds)) return survey;
  const Vec3 normal = land_.normal(middle, square.size / 4);
  const float rank_step = 1 / (square.size * square.size);
  const float first_rank = rank_step * GrassCell::capacity / 3;

  const Vec3 toward_eye = view_.toward_eye(bounds.center);
  const float distance = glm::distance(view_.eye, bounds.center);
  const Vec3 nearest =
      bounds.center + toward_eye * std::min(square.size, view_.perspective ? distance : 0);
  const bool is_near = distance < 3 * square.size;
  const float most = density_for(view_.scale_at(nearest),
                                 is_near ? 1 : 1.5F * glm::dot(normal, toward_eye) + 0.01F);
  GrassCell& grass_cell = survey.content;
  for (int index = 0; index < GrassCell::capacity; ++index) {
    const float rank = first_rank + rank_step * (to_float(index) + 0.5F);
    if (rank >= most) break;
    const std::optional<Tuft> tuft = tuft_in(square, index, rank, normal);
    if (!tuft || !square.limits.contains(tuft->bounds())) continue;
    grass_cell.tufts[grass_cell.count++] = *tuft;
    grass_cell.bounds.add(tuft->bounds());
  }
  if (!(most > 4 * first_rank)) return survey;

  // Grass grows on no slope that could take it past these heights.
  const float rise = square.size / std::max(level_ground_, 0.2F) + max_reach_;
  for (int index = 0; GroundSquare & quarter : survey.quarters.emplace()) {
    quarter = square.quarter(index++);
    quarter.confine(bounds.center.y - rise, bounds.center.y + rise, max_reach_);
  }
  return survey;
}

float GrassScatterer::width_at(float pixels) const {
  return std::max(width_, min_width_pixels / pixels);
}

float GrassScatterer::density_for(float pixels, float sine) const {
  const float height = height_.mean;
  const float fade = saturate(height * pixels / min_height_pixels - 1);
  const float width = width_at(pixels);
  const float outline = 0.55F * width * height * blades_per_tuft;
  return fade *
         std::min(full_density_ * width_ / width, layers_seen * std::max(sine, 0.02F) / outline);
}

float GrassScatterer::vigor_at(const Vec3& root) const {
  float vigor = 1;
  for (const Box& crown : crowns_) vigor = std::min(vigor, growth_under(crown, {root.x, root.z}));
  if (!land_.water()) return vigor;
  return vigor * blend(1.0F, reed_vigor, smoothstep(0.6F, 0.1F, root.y - land_.water()->level));
}

std::optional<Tuft> GrassScatterer::tuft_in(const GroundSquare& square, int index, float rank,
                                            const Vec3& normal) const {
  const RandomKey key = square.key.child(4 + index);
  const Vec3 chance = key.in_cube();
  const Vec2 place = square.corner + (Vec2{chance.x, chance.y} + 1.0F) * (square.size / 2);
  const Vec3 root{place.x, land_.height(place), place.y};
  const float pixels = view_.scale_at(root);
  const float density = density_for(pixels, glm::dot(normal, view_.toward_eye(root)));
  const Ground& ground = land_.ground();
  if (rank >= density || !land_.is_dry(root.y) || root.y > ground.tree_line.value_or(infinity) ||
      normal.y < level_ground_ || !frustum_.may_hold(Sphere{root, 4 * height_.mean})) {
    return std::nullopt;
  }

  constexpr float field_size = 23;
  const float lushness = lushness_.at(place / field_size);
  constexpr float tussock_field_size = 5.3F;
  const float tussock = lushness_.at(place / tussock_field_size);
  const float stature = 0.75F * tussock + 0.4F * key.child(-1).normal();
  const float z = 0.55F * lushness + stature;
  // Only the tallest tufts stand out of snow.
  if (root.y > ground.snow_line.value_or(infinity) && lushness + 0.5F * tussock < 2.1F)
    return std::nullopt;
  // The last ranks grow in from nothing, so that none pops when the camera moves.
  const float growth = saturate(6 * (1 - rank / density));
  Tuft tuft{.root = root,
            .height = std::max(height_.at(z), 0.3F * height_.mean) * growth * vigor_at(root),
            .width = width_at(pixels),
            .share = density * width_at(pixels) / (full_density_ * width_),
            .light = std::clamp(1 + 0.3F * stature, 0.4F, 1.5F),
            .key = key};
  const float drift = lushness_.at(Vec2{place.y, place.x} / (3.1F * field_size));
  const float flowering = flowers_ * (0.01F + 0.3F * smoothstep(0.5F, 1.8F, std::abs(drift)));
  if (key.child(-2).uniform() < flowering) tuft.flower = drift + 0.5F * chance.z > -0.9F ? 1 : 2;
  return tuft;
}

}  // namespace ramify
