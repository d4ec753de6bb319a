// Sweeps light down through a grid of foliage. These are plain loops, which the compiler vectorizes
// for each SIMD target. No sum runs along a row, so vectorizing cannot change a result.
#include <array>

#include "lighting/irradiance/light_grid.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lighting/irradiance/light_sweep.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// The light from one direction of the sky, on one horizontal slice of the grid at a time.
class Beam {
 public:
  /// The light moves by `drift` cells along X and Z for each cell that it descends.
  Beam(const GridShape& shape, Vec2 drift, float absorption, float blur)
      : columns_(shape.cells.x),
        rows_(shape.cells.z),
        drift_(drift),
        absorption_(absorption * std::sqrt(1 + glm::dot(drift, drift))),
        blur_(blur),
        light_(shape.slice_size(), 1),
        scratch_(light_.size()),
        padded_(columns_ + 2 * padding) {}

  /// Moves the light down through one slice, whose optical depths are `optical_depths`. Adds
  /// `weight` times the light at the slice's mid-height to `sum`.
  void descend(const float* optical_depths, float weight, float* sum) {
    const glm::ivec2 before = glm::floor(drift_ * to_float(slices_passed_) + 0.5F);
    const glm::ivec2 after = glm::floor(drift_ * to_float(++slices_passed_) + 0.5F);
    shift_and_blur(after - before);
    for (std::size_t i = 0; i < light_.size(); ++i) {
      const float depth = optical_depths[i] * absorption_ / 2;
      const float half_way = 1 / (1 + depth + depth * depth / 2);
      sum[i] += weight * light_[i] * half_way;
      light_[i] *= half_way * half_way;
    }
  }

  static constexpr float max_drift = 5;

 private:
  static constexpr int padding = 8;

  // Light from outside the grid is taken to equal the light at the nearest edge.
  void shift_and_blur(glm::ivec2 shift) {
    const float keep = 1 - 2 * blur_;
    const auto row_at = [this](int z) { return &light_[std::clamp(z, 0, rows_ - 1) * columns_]; };
    float* middle = &padded_[padding];
    for (int z = 0; z < rows_; ++z) {
      const float* before = row_at(z - shift.y - 1);
      const float* here = row_at(z - shift.y);
      const float* after = row_at(z - shift.y + 1);
      for (int x = 0; x < columns_; ++x)
        middle[x] = keep * here[x] + blur_ * (before[x] + after[x]);
      std::fill_n(middle - padding, padding, middle[0]);
      std::fill_n(middle + columns_, padding, middle[columns_ - 1]);
      const float* from = middle - shift.x;
      float* to = &scratch_[z * columns_];
      for (int x = 0; x < columns_; ++x)
        to[x] = keep * from[x] + blur_ * (from[x - 1] + from[x + 1]);
    }
    std::swap(light_, scratch_);
  }

  int columns_;
  int rows_;
  Vec2 drift_;
  float absorption_;
  float blur_;
  int slices_passed_ = 0;
  std::vector<float> light_;
  std::vector<float> scratch_;
  std::vector<float> padded_;
};

}  // namespace

void sweep_kernel(const GridShape& shape, std::span<const float> optical_depths, const Vec3& to_sun,
                  std::uint32_t* cells) {
  struct Direction {
    Vec2 drift;
    float weight;
  };
  constexpr std::array sky{
      Direction{{0, 0}, 0.16F}, Direction{{1, 0}, 0.11F},  Direction{{-1, 0}, 0.11F},
      Direction{{0, 1}, 0.11F}, Direction{{0, -1}, 0.11F}, Direction{{2, 2}, 0.1F},
      Direction{{2, -2}, 0.1F}, Direction{{-2, 2}, 0.1F},  Direction{{-2, -2}, 0.1F}};
  std::vector<Beam> beams;
  beams.reserve(sky.size());
  for (const Direction& direction : sky) beams.emplace_back(shape, direction.drift, 0.9F, 0.16F);
  // Sunlight that leaves have scattered goes deeper than the direct light of the shadow maps.
  const Vec2 level_sun{to_sun.x, to_sun.z};
  Beam sun(shape, -level_sun / std::max(to_sun.y, 1 / Beam::max_drift), 0.5F, 0.25F);

  const int slice = shape.slice_size();
  std::vector<float> sky_light(slice);
  std::vector<float> sun_light(slice);
  const auto byte = [](float light) {
    return static_cast<std::uint32_t>(static_cast<int>(std::sqrt(saturate(light)) * 255.99F));
  };
  for (int y = shape.cells.y - 1; y >= 0; --y) {
    std::ranges::fill(sky_light, 0.0F);
    std::ranges::fill(sun_light, 0.0F);
    const float* slice_depths = &optical_depths[y * slice];
    for (std::size_t i = 0; i < sky.size(); ++i) {
      beams[i].descend(slice_depths, sky[i].weight, sky_light.data());
    }
    sun.descend(slice_depths, 1, sun_light.data());
    std::uint32_t* packed = cells + y * slice;
    for (int i = 0; i < slice; ++i) packed[i] = byte(sky_light[i]) | byte(sun_light[i]) << 8U;
    for (int i = 0; i + 1 < slice; ++i) packed[i] |= packed[i + 1] << 16U;
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(sweep_kernel);
void sweep_light(const GridShape& shape, std::span<const float> optical_depths, const Vec3& to_sun,
                 std::uint32_t* cells) {
  HWY_DYNAMIC_DISPATCH(sweep_kernel)(shape, optical_depths, to_sun, cells);
}

}  // namespace ramify
#endif
