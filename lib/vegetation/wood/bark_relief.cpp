#include "vegetation/wood/bark_relief.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "vegetation/wood/bark_relief.cpp"
#include <hwy/foreach_target.h>

#include "vegetation/wood/bark_relief-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

void bark_height_kernel(const Bark& bark, float ridges, BarkSamples& samples) {
  for (int i = 0; i < samples.count; i += lane_count) {
    const BarkCoords coords = bark_coords(bark, load(&samples.turns[i]), load(&samples.distance[i]),
                                          ridges, load(&samples.spacing[i]) * ridges);
    store(relief_of(bark, coords, bark.roughness * load(&samples.maturity[i])).height.value,
          &samples.height[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(bark_height_kernel);
void find_bark_heights(const Bark& bark, int ridges, BarkSamples& samples) {
  HWY_DYNAMIC_DISPATCH(bark_height_kernel)(bark, to_float(ridges), samples);
}

}  // namespace ramify
#endif
