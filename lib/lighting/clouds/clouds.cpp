#include "lighting/clouds/clouds.hpp"

#include "core/simd/targets.hpp"
#include "models/environment/midpoint_displacement.hpp"

namespace ramify {
namespace {

/// The field repeats after this many times a cloud's size.
constexpr float clouds_per_field = 20;

/// Returns a tiling block of Worley noise: the squared distance to the nearest of some scattered
/// points.
std::vector<std::uint8_t> worley_noise(RandomKey key) {
  constexpr int side = CloudLayer::billow_side;
  constexpr int cells = 4;
  constexpr int cell_size = side / cells;
  std::vector<float> nearest(static_cast<std::size_t>(side) * side * side, 1);
  for (int cell = 0; cell < cells * cells * cells; ++cell) {
    const glm::ivec3 corner{cell % cells, cell / cells % cells, cell / (cells * cells)};
    const Vec3 center = (Vec3(corner) + 0.45F * key.child(cell).in_cube()) * to_float(cell_size);
    const glm::ivec3 middle = glm::floor(center);
    for (int y = middle.y - cell_size; y <= middle.y + cell_size; ++y) {
      for (int z = middle.z - cell_size; z <= middle.z + cell_size; ++z) {
        for (int x = middle.x - cell_size; x <= middle.x + cell_size; ++x) {
          const Vec3 offset = (Vec3{x, y, z} - center) / to_float(cell_size);
          float& minimum =
              nearest[((y & (side - 1)) * side + (z & (side - 1))) * side + (x & (side - 1))];
          minimum = std::min(minimum, glm::dot(offset, offset));
        }
      }
    }
  }
  std::vector<std::uint8_t> bytes;
  bytes.reserve(nearest.size());
  for (const float value : nearest) bytes.push_back(static_cast<std::uint8_t>(value * 255));
  return bytes;
}

/// Returns the value that a standard normal variable exceeds with this probability, by the logistic
/// approximation.
float normal_upper_quantile(float fraction) {
  const float bounded = std::clamp(fraction, 0.002F, 0.998F);
  return portable::log((1 - bounded) / bounded) / 1.7F;
}

}  // namespace

CloudLayer::CloudLayer(const Clouds& clouds, float overcast, RandomKey key)
    : field_scale(Vec2{blend(0.3F, 1.0F, smoothstep(0, 0.6F, clouds.puffiness)), 1} *
                  (field_side / (clouds.size * clouds_per_field))),
      // Seen from the side, tall clouds cover far more of the sky than they do from above.
      threshold(normal_upper_quantile(
          blend(clouds.cover * blend(1.0F, 0.75F + 0.25F * clouds.cover, clouds.puffiness), 0.97F,
                square(overcast)))),
      puffiness(clouds.puffiness),
      size(clouds.size),
      altitude(clouds.altitude),
      thickness(clouds.size * blend(0.1F, 0.6F, square(clouds.puffiness))) {
  const MidpointField heights(
      key, {.levels = 8, .first_level = 4, .roughness = blend(0.75F, 0.5F, puffiness)});
  const auto stored = [&heights](int x, int z) {
    const float height = heights.row(z)[x % field_side];
    return static_cast<std::uint32_t>(
        std::clamp(field_zero_code + height * field_codes_per_unit, 0.0F, 65535.0F));
  };
  for (int z = 0; z < field_side; ++z) {
    for (int x = 0; x < field_side; ++x) field.push_back(stored(x, z) | stored(x + 1, z) << 16U);
  }

  const std::vector<std::uint8_t> worley = worley_noise(key.named("billows"));
  const auto worley_at = [&worley](int x, int y, int z) -> std::uint32_t {
    return worley[(y * billow_side + z % billow_side) * billow_side + x % billow_side];
  };
  for (int y = 0; y < billow_side; ++y) {
    for (int z = 0; z < billow_side; ++z) {
      for (int x = 0; x < billow_side; ++x) {
        billows.push_back(worley_at(x, y, z) | worley_at(x + 1, y, z) << 8U |
                          worley_at(x, y, z + 1) << 16U | worley_at(x + 1, y, z + 1) << 24U);
      }
    }
  }
}

CloudRays::CloudRays(int capacity)
    : red(padded_to_lanes(capacity)),
      green(red.size()),
      blue(red.size()),
      transmittance(red.size()) {}

}  // namespace ramify
