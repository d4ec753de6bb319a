#include "landscape/grass/grass_scatterer.hpp"

namespace ramify {
namespace {

/// The reference grass: its height, blade width and tufts per square metre. The width and the
/// density of other grass are scaled from these.
constexpr float reference_height = 0.13F;
constexpr float reference_width = 0.005F;
constexpr float reference_density = 330;
/// Blades are drawn at least this wide.
constexpr float min_width_pixels = 0.8F;
/// Grass fades out as its height on screen falls from twice this to this.
constexpr float min_height_pixels = 1.6F;
/// The density is capped where a line of sight would cross this many blades on average.
constexpr float max_blade_layers = 3.2F;
/// The height of reeds, relative to that of grass.
constexpr float reed_height_factor = 2.2F;

/// In metres above the water: reeds are tallest below the first level, and end at the second.
constexpr float reed_full_level = 0.1F;
constexpr float reed_end_level = 0.6F;
/// The tallest tuft that the bounds allow for, in standard deviations above the mean.
constexpr float max_height_deviations = 4;
/// The parameters of the noise that makes the grass uneven.
constexpr int lushness_levels = 7;
constexpr int lushness_first_level = 4;
constexpr float lushness_roughness = 0.8F;

// A tuft's height is a weighted sum of broad noise, finer noise (tussocks) and its own random
// number. The last two make up its stature: its height relative to its neighbours.
constexpr float lushness_weight = 0.55F;
constexpr float tussock_weight = 0.75F;
constexpr float individual_weight = 0.4F;
/// The minimum height of a tuft, as a fraction of the mean.
constexpr float min_tuft_height = 0.3F;
/// Above the snow line, tufts grow only where the noise is at least this.
constexpr float snow_lushness = 2.1F;
/// A tuft reaches its full height once its rank is below the density by one part in this many.
constexpr float grow_in_rate = 6;
constexpr float brightness_per_stature = 0.3F;
constexpr float min_tuft_brightness = 0.4F;
constexpr float max_tuft_brightness = 1.5F;

// Flowers gather in drifts, where the magnitude of a still broader noise is large.
constexpr float drift_field_scale = 3.1F;
constexpr float drift_edge = 0.5F;
constexpr float drift_core = 1.8F;
constexpr float stray_flower_probability = 0.01F;
constexpr float drift_flower_probability = 0.3F;
/// Flowers take the second colour where the noise is below about this.
constexpr float second_color_threshold = -0.9F;

}  // namespace

float growth_under(const Box& crown, Vec2 position) {
  // The shade fades out between half of the crown's radius and this multiple of it.
  constexpr float shade_radii = 1.4F;
  const float radius = (crown.size().x + crown.size().z) / 4;
  const float distance = glm::distance(position, {crown.center().x, crown.center().z});
  return blend(0.5F, 1.0F, smoothstep(0.5F * radius, shade_radii * radius, distance));
}

GrassScatterer::GrassScatterer(const Land& land, const GroundCover& cover, const View& view,
                               std::span<const Box> crowns)
    : land_(land),
      crowns_(crowns.begin(), crowns.end()),
      height_(cover.grass_height),
      flower_chance_(cover.flowers),
      view_(view),
      frustum_(view, view.frame()),
      lushness_(land.key().named("lushness"), {.levels = lushness_levels,
                                               .first_level = lushness_first_level,
                                               .roughness = lushness_roughness}),
      width_(reference_width * std::sqrt(height_.mean / reference_height)),
      full_density_(land.ground().grass.density * reference_density * reference_height /
                    std::max(height_.mean, 1e-20F)),
      min_normal_y_(on_circle(land.ground().rock_slope / 360).x),
      max_reach_(Tuft{
          .height = height_.at(max_height_deviations) * (land.water() ? reed_height_factor : 1),
          .width = std::max(width_, height_.mean / 2)}
                     .bounds()
                     .max.x) {}

std::vector<GroundSquare> GrassScatterer::root_squares() const {
  if (!land_.exists() || height_.mean == 0) return {};
  // Three by three squares of this size, in metres, surround the eye.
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
      squares.back().shrink_bounds(-any_height, any_height, max_reach_);
    }
  }
  return squares;
}

Quadtree<GrassCell>::Cell GrassScatterer::scatter_in(const GroundSquare& square) const {
  // The allowance for the height of the tufts, in mean heights.
  constexpr float height_margin = 3;
  // Within this many sides of the eye, the viewing angle varies too much to be estimated.
  constexpr float near_sides = 3;
  // Farther away, these turn the sine at the centre into a generous estimate for the whole square.
  constexpr float sine_factor = 1.5F;
  constexpr float sine_margin = 0.01F;

  Quadtree<GrassCell>::Cell cell;
  const Vec2 middle = square.corner + square.size / 2;
  const Sphere bounds{{middle.x, land_.height(middle), middle.y},
                      square.size + height_margin * height_.mean};
  if (!frustum_.may_intersect(bounds)) return cell;
  const Vec3 normal = land_.normal(middle, square.size / 4);
  const float rank_step = 1 / (square.size * square.size);
  // The ancestors supply 1/4 + 1/16 + ... = 1/3 of the density that this level adds.
  const float first_rank = rank_step * GrassCell::capacity / 3;

  const Vec3 toward_eye = view_.toward_eye(bounds.center);
  const float distance = glm::distance(view_.eye, bounds.center);
  const Vec3 nearest =
      bounds.center + toward_eye * std::min(square.size, view_.perspective ? distance : 0);
  const bool is_near = distance < near_sides * square.size;
  const float max_density =
      density_for(view_.scale_at(nearest),
                  is_near ? 1 : sine_factor * glm::dot(normal, toward_eye) + sine_margin);
  GrassCell& grass_cell = cell.content;
  for (int index = 0; index < GrassCell::capacity; ++index) {
    const float rank = first_rank + rank_step * (to_float(index) + 0.5F);
    if (rank >= max_density) break;
    const std::optional<Tuft> tuft = tuft_in(square, index, rank, normal);
    if (!tuft || !square.bounds.contains(tuft->bounds())) continue;
    grass_cell.tufts[grass_cell.count++] = *tuft;
    grass_cell.bounds.add(tuft->bounds());
  }
  // The quarters' first rank is four times this square's.
  if (!(max_density > 4 * first_rank)) return cell;

  // Grass grows only on gentle slopes, which limits how far above or below the centre it can be.
  constexpr float min_slope_cosine = 0.2F;
  const float rise = square.size / std::max(min_normal_y_, min_slope_cosine) + max_reach_;
  for (int index = 0; GroundSquare & quarter : cell.quarters.emplace()) {
    quarter = square.quarter(index++);
    quarter.shrink_bounds(bounds.center.y - rise, bounds.center.y + rise, max_reach_);
  }
  return cell;
}

float GrassScatterer::width_at(float pixels_per_unit) const {
  return std::max(width_, min_width_pixels / pixels_per_unit);
}

float GrassScatterer::density_for(float pixels_per_unit, float sine) const {
  // The fraction of its bounding rectangle that a tapered blade covers.
  constexpr float blade_fill = 0.55F;
  constexpr float min_sine = 0.02F;
  const float height = height_.mean;
  const float fade = saturate(height * pixels_per_unit / min_height_pixels - 1);
  const float width = width_at(pixels_per_unit);
  const float tuft_area = blade_fill * width * height * blades_per_tuft;
  return fade * std::min(full_density_ * width_ / width,
                         max_blade_layers * std::max(sine, min_sine) / tuft_area);
}

float GrassScatterer::height_factor_at(const Vec3& root) const {
  float factor = 1;
  for (const Box& crown : crowns_) factor = std::min(factor, growth_under(crown, {root.x, root.z}));
  if (!land_.water()) return factor;
  return factor * blend(1.0F, reed_height_factor,
                        smoothstep(reed_end_level, reed_full_level, root.y - land_.water()->level));
}

std::optional<Tuft> GrassScatterer::tuft_in(const GroundSquare& square, int index, float rank,
                                            const Vec3& normal) const {
  // The radius within which a tuft is tested against the frustum, in mean heights.
  constexpr float culling_radius = 4;
  // Children 0 to 3 of the square's key belong to its quarters.
  const RandomKey key = square.key.child(4 + index);
  const Vec3 random = key.in_cube();
  const Vec2 position = square.corner + (Vec2{random.x, random.y} + 1.0F) * (square.size / 2);
  const Vec3 root{position.x, land_.height(position), position.y};
  const float pixels_per_unit = view_.scale_at(root);
  const float density = density_for(pixels_per_unit, glm::dot(normal, view_.toward_eye(root)));
  const Ground& ground = land_.ground();
  if (rank >= density || !land_.is_dry(root.y) || root.y > ground.tree_line.value_or(infinity) ||
      normal.y < min_normal_y_ ||
      !frustum_.may_intersect(Sphere{root, culling_radius * height_.mean})) {
    return std::nullopt;
  }

  // The scales of the broad and the fine noise, in metres.
  constexpr float field_size = 23;
  const float lushness = lushness_.at(position / field_size);
  constexpr float tussock_field_size = 5.3F;
  const float tussock = lushness_.at(position / tussock_field_size);
  const float stature =
      tussock_weight * tussock + individual_weight * key.child(Tuft::height_stream).normal();
  // The tuft's height, in standard deviations from the mean.
  const float z = lushness_weight * lushness + stature;
  // Only the tallest tufts stand out of snow.
  if (root.y > ground.snow_line.value_or(infinity) && lushness + 0.5F * tussock < snow_lushness)
    return std::nullopt;
  // Tufts whose rank is near the density grow in from nothing, so that none pops into view when the
  // camera moves.
  const float growth = saturate(grow_in_rate * (1 - rank / density));
  Tuft tuft{.root = root,
            .height = std::max(height_.at(z), min_tuft_height * height_.mean) * growth *
                      height_factor_at(root),
            .width = width_at(pixels_per_unit),
            .drawn_fraction = density * width_at(pixels_per_unit) / (full_density_ * width_),
            .brightness = std::clamp(1 + brightness_per_stature * stature, min_tuft_brightness,
                                     max_tuft_brightness),
            .key = key};
  const float drift = lushness_.at(Vec2{position.y, position.x} / (drift_field_scale * field_size));
  const float flowering =
      flower_chance_ *
      (stray_flower_probability +
       drift_flower_probability * smoothstep(drift_edge, drift_core, std::abs(drift)));
  if (key.child(Tuft::flowering_stream).uniform() < flowering) {
    const bool is_first = drift + 0.5F * random.z > second_color_threshold;
    tuft.flower = is_first ? Tuft::Flower::first_color : Tuft::Flower::second_color;
  }
  return tuft;
}

}  // namespace ramify
