#include "lighting/irradiance/light_grid.hpp"

#include "core/system/parallel.hpp"
#include "lighting/irradiance/grid_layout.hpp"

namespace ramify {
namespace {

std::uint32_t rounded_code(float value, float max_code) {
  return static_cast<std::uint32_t>(static_cast<int>(std::clamp(value + 0.5F, 0.0F, max_code)));
}

std::uint32_t signed_byte(float value) {
  return rounded_code(LightCell::zero_code + value * LightCell::codes_per_unit, 255);
}

/// Unpacks a colour of a LightCell, as a fraction of the full scale.
Color unpacked_color(std::uint32_t word) {
  constexpr std::uint32_t mask = (1U << LightCell::color_bits) - 1;
  const Color root = Color{word & mask, word >> LightCell::color_bits & mask,
                           word >> 2 * LightCell::color_bits & mask} /
                     LightCell::color_steps;
  return root * root;
}

}  // namespace

LightGrid::LightGrid(const OpenLight& open)
    : open_(open), open_ambient_(ambient_light_of(open.above, open.below)) {
  // No surface is brighter than white, so no cell gets more than all the light there is.
  Color brightest{0};
  for (std::size_t index = 0; index < beams.size(); ++index)
    brightest = glm::max(brightest, glm::max(open.above[index], open.below[index]));
  brightest += open.sunlight;
  full_scale_ = std::max({brightest.r, brightest.g, brightest.b, 1e-20F});
}

void LightGrid::add_plants(const PlantInstances& vegetation, const Land& land,
                           const CascadeViews& cascade_views, int max_cells) {
  for (const GridShape& shape :
       lay_out_levels(vegetation.instance_boxes(), cascade_views, max_cells)) {
    levels_.push_back({shape, Buffer<LightCell>(shape.size())});
  }
  parallel_for(static_cast<int>(levels_.size()), [&](int index) {
    // The coarsest level holds the most plants and takes the longest, so it starts first.
    Level& level = levels_[levels_.size() - 1 - index];
    FoliageGrid foliage(level.shape);
    vegetation.draw(foliage);
    GridContents contents{level.shape, foliage.cells()};
    place_land(land, open_.to_sun, contents);
    light_level(contents, level);
  });
}

void LightGrid::light_level(const GridContents& contents, Level& level) const {
  const LargeVector<float> sun_fractions = sweep_sunlight(contents, open_.to_sun);
  std::array<ChannelLight, 3> channels;
  parallel_for(3, [&](int channel) {
    channels[channel] = transport_light(contents, sun_fractions, open_, channel);
  });

  const float per_full_scale = 1 / full_scale_;
  const auto packed_color = [&](LargeVector<float> ChannelLight::*side, std::size_t cell) {
    std::uint32_t word = 0;
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
      const float root = std::sqrt(saturate((channels[channel].*side)[cell] * per_full_scale));
      word |= rounded_code(root * LightCell::color_steps, LightCell::color_steps)
              << channel * LightCell::color_bits;
    }
    return word;
  };
  const ChannelLight& green = channels[1];
  for (std::size_t cell = 0; cell < level.cells.size(); ++cell) {
    const float per_mean = 2 / std::max(green.from_above[cell] + green.from_below[cell], 1e-20F);
    level.cells[cell] = {
        .from_above = packed_color(&ChannelLight::from_above, cell),
        .from_below = packed_color(&ChannelLight::from_below, cell),
        .directions = signed_byte(green.upright[cell] * per_mean - 1) |
                      signed_byte(green.lean_x[cell] * per_mean) << 8U |
                      signed_byte(green.lean_z[cell] * per_mean) << 16U |
                      rounded_code(255 * sun_fractions[cell], 255) << 24U,
        .extinction = contents.foliage[cell][FoliageGrid::extinction] / level.shape.cell_size};
  }
}

LightGrid::Reading LightGrid::reading_at(const Vec3& point) const {
  Reading sum{0, 0, 0};
  float remaining = 1;
  for (const Level& level : levels_) {
    const GridShape& shape = level.shape;
    const Vec3 last(shape.cells - 1);
    const Vec3 place = (point - shape.origin) / shape.cell_size - 0.5F;
    const float from_side = std::min({place.x, last.x - place.x, place.z, last.z - place.z});
    const float inside =
        std::min(from_side * level_over_edge / std::min(last.x, last.z), last.y - place.y);
    if (!(inside > 0) || remaining == 0) continue;
    const float weight = remaining * smoothstep(0, 1, inside);
    remaining -= weight;
    const glm::ivec3 low(glm::max(place, 0.0F));
    const Vec3 part = glm::max(place, 0.0F) - Vec3(low);
    for (int corner = 0; corner < 8; ++corner) {
      const glm::ivec3 step{corner & 1, corner >> 1 & 1, corner >> 2};
      const glm::ivec3 at = low + step;
      const LightCell& cell = level.cells[at.y * shape.slice_size() + at.z * shape.cells.x + at.x];
      const Vec3 shares = glm::abs(1.0F - Vec3(step) - part);
      const float share = weight * shares.x * shares.y * shares.z;
      const Color light = unpacked_color(cell.from_above) + unpacked_color(cell.from_below);
      sum.extinction += share * cell.extinction;
      sum.ambient += share * luminance(light) / 2 * full_scale_;
      sum.sun_fraction += share * to_float(cell.directions >> 24U) / 255;
    }
  }
  const Reading open = open_reading();
  return {sum.extinction, sum.ambient + remaining * open.ambient, sum.sun_fraction + remaining};
}

LightGrid::Reading LightGrid::open_reading() const {
  return {.ambient = luminance(open_ambient_.from_above + open_ambient_.from_below) / 2};
}

}  // namespace ramify
