#include "models/environment/mountain_shape.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/environment/mountain_shape.cpp"
#include <hwy/foreach_target.h>

#include "models/environment/midpoint_displacement-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// The mountains' field repeats after this many times their size.
constexpr float peaks_per_field = 5;
/// In units of the mountains' height: the mean and the deviation of their rounded shape, and what
/// is subtracted from their folded shape to leave valleys.
constexpr float rounded_mean = 0.4F;
constexpr float rounded_sd = 0.25F;
constexpr float valley_offset = 0.4F;

/// Points of the ground plane, in metres or in periods of the field.
struct Places {
  Floats x;
  Floats y;

  [[nodiscard]] HWY_INLINE Places scaled(float factor) const { return {x * factor, y * factor}; }
  /// Rotates them by about 37 degrees, so that two uses of one field do not line up.
  [[nodiscard]] HWY_INLINE Places rotated() const {
    return {0.8F * x - 0.6F * y, 0.6F * x + 0.8F * y};
  }
};

/// Turns field values into ridged noise: nearly 1 where the field crosses zero.
HWY_INLINE Floats crests_of(Floats field) {
  return 1.0F / (1.0F + crest_steepness * sqrt(square(field) + crest_rounding));
}

class MountainShape {
 public:
  MountainShape(const Mountains& mountains, const MidpointField& field)
      : mountains_(mountains), field_(field) {}

  /// Returns the fraction of their height that the mountains have reached.
  [[nodiscard]] HWY_INLINE Floats rise_at(const Places& position) const {
    const float start = mountains_.distance;
    const Floats distance = sqrt(square(position.x) + square(position.y));
    return smoothstep01(saturate((distance - start) / ((3 * start + 1) - start)));
  }

  [[nodiscard]] HWY_INLINE Floats height_at(const Places& position) const {
    // The folded shape is ridged noise. Spurs are two finer octaves of it, which are strongest
    // where the land is already high.
    constexpr float spur_frequency = 2.3F;
    constexpr float spur_weight = 0.36F;
    constexpr float fine_spur_frequency = 5.9F;
    constexpr float fine_spur_weight = 0.1F;
    constexpr float main_crest_weight = 0.85F;
    // A coarser octave makes some ranges taller than others.
    constexpr float range_frequency = 0.6F;
    constexpr float range_mean = 1.15F;
    constexpr float range_sd = 0.22F;
    const Places place = in_field(position);
    const Places turned = place.rotated();
    const Floats raw = at(place);
    const Floats spurs =
        crests_of(at(turned.scaled(spur_frequency))) * spur_weight +
        crests_of(at(turned.rotated().scaled(fine_spur_frequency))) * fine_spur_weight;
    const Floats folded = (crests_of(raw) * (main_crest_weight + spurs) - valley_offset) *
                          (range_mean + range_sd * at(turned.scaled(range_frequency)));
    return mountains_.height * rise_at(position) * between_shapes(raw, folded);
  }

  /// Returns the height without the spurs, which must not turn the gullies, in units of the
  /// mountains' own.
  [[nodiscard]] HWY_INLINE Floats broad_height_at(const Places& position) const {
    // The weight of the main crest with typical spurs on it.
    constexpr float typical_crest = 1.25F;
    const Floats raw = at(in_field(position));
    return rise_at(position) * between_shapes(raw, typical_crest * crests_of(raw) - valley_offset);
  }

 private:
  [[nodiscard]] HWY_INLINE Places in_field(const Places& position) const {
    const float period = mountains_.size * peaks_per_field;
    return {position.x / period, position.y / period};
  }
  [[nodiscard]] HWY_INLINE Floats at(const Places& place) const {
    return height_in(field_, place.x, place.y);
  }
  /// The rounded shape is the field itself.
  [[nodiscard]] HWY_INLINE Floats between_shapes(Floats raw, Floats folded) const {
    return blend(rounded_mean + rounded_sd * raw, folded, mountains_.sharpness);
  }

  const Mountains& mountains_;
  const MidpointField& field_;
};

}  // namespace

void mountain_kernel(const Mountains& mountains, const MountainFields& fields, float slope_step,
                     ErosionBatch& batch, MountainHeights& heights) {
  const MountainShape shape(mountains, fields.rough);
  const MountainShape smooth_shape(mountains, fields.smooth);
  for (int i = batch.count; i % lane_count != 0; ++i) batch.x[i] = batch.z[i] = 0;
  for (int i = 0; i < batch.count; i += lane_count) {
    const Places position{load(&batch.x[i]), load(&batch.z[i])};
    store(shape.height_at(position), &heights.rock[i]);
    if (slope_step == 0) continue;
    store(smooth_shape.height_at(position), &heights.smooth[i]);
    const auto broad_height = [&](float x, float y) HWY_ATTR {
      return shape.broad_height_at(
          {position.x + x * (slope_step / 3), position.y + y * (slope_step / 3)});
    };
    const Floats corner = broad_height(-1, -1);
    store((broad_height(2, -1) - corner) * (mountains.height / slope_step), &batch.slope_x[i]);
    store((broad_height(-1, 2) - corner) * (mountains.height / slope_step), &batch.slope_z[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

MountainFields::MountainFields(const Mountains& mountains, RandomKey key)
    : rough(key, {.levels = 10, .first_level = 3, .roughness = mountains.roughness}),
      smooth(key, {.levels = 5, .first_level = 3, .roughness = mountains.roughness}) {}

HWY_EXPORT(mountain_kernel);
void shape_mountains(const Mountains& mountains, const MountainFields& fields, float slope_step,
                     ErosionBatch& batch, MountainHeights& heights) {
  HWY_DYNAMIC_DISPATCH(mountain_kernel)(mountains, fields, slope_step, batch, heights);
}

}  // namespace ramify
#endif
