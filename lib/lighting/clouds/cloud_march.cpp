// Lights the clouds by ray marching, with long steps through clear air and short steps inside a
// cloud.
#include "lighting/clouds/clouds.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lighting/clouds/cloud_march.cpp"
#include <hwy/foreach_target.h>

#include "lighting/clouds/clouds-inl.hpp"
#include "lighting/sky/atmosphere-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

constexpr int max_steps = 140;
/// Clouds fade out completely at a distance of this many times their altitude.
constexpr float farthest_altitudes = 30;
/// The maximum by which billows move a cloud's surface outward, in the field's units.
constexpr float billow_reach = 0.3F;

/// Interpolates bilinearly between the four bytes of a word.
HWY_INLINE Floats bilinear_bytes(Ints word, Floats x, Floats z) {
  return blend(blend(byte_of(word, 0), byte_of(word, 1), x),
               blend(byte_of(word, 2), byte_of(word, 3), x), z);
}

/// Returns Worley noise from 0 to 1, with a mean near 0.3. One lump is about 8 units across.
HWY_INLINE Floats billow_at(const CloudLayer& layer, const Vec3s& position) {
  constexpr std::uint32_t wrap = CloudLayer::billow_side - 1;
  const Vec3s low{floor(position.x), floor(position.y), floor(position.z)};
  const Vec3s part = position - low;
  const Ints square = ((lattice(low.z) & wrap) << 5) + (lattice(low.x) & wrap);
  const Ints lower = gather(layer.billows.data(), ((lattice(low.y) & wrap) << 10) + square);
  const Ints upper = gather(layer.billows.data(), (((lattice(low.y) + 1U) & wrap) << 10) + square);
  return blend(bilinear_bytes(lower, part.x, part.z), bilinear_bytes(upper, part.x, part.z),
               part.y) *
         (1 / 255.0F);
}

class Marcher {
 public:
  HWY_INLINE Marcher(const CloudLayer& layer, const Atmosphere& atmosphere)
      : layer_(layer),
        air_(atmosphere),
        billow_scale_(Vec3{ramify::blend(0.2F, 1.0F, layer.puffiness), 1.15F, 1} *
                      (34 / layer.size)),
        sharpness_(ramify::blend(0.7F, 8.0F, ramify::square(layer.puffiness))),
        extinction_(ramify::blend(6.0F, 34.0F, layer.puffiness) / layer.size) {}

  struct Result {
    Vec3s light;
    Floats transmittance;
  };

  [[nodiscard]] HWY_INLINE Result march(const Vec3& eye, const Vec3s& direction) const {
    const Floats per_rise = 1.0F / max(direction.y, 1e-3F);
    const Floats end =
        min((layer_.altitude + layer_.thickness) * per_rise, farthest_altitudes * layer_.altitude);
    const Vec3 start{eye.x, -layer_.altitude, eye.z};
    Floats distance = layer_.altitude * per_rise;
    Floats sun = 0;
    Floats sky = 0;
    Floats seen = 0;
    Floats transmittance = 1;
    for (int step = 0; step < max_steps; ++step) {
      const Mask live = (distance < end) & (transmittance > 0.0F);
      if (!any(live)) break;
      const Vec3s point = direction * min(distance, end) + start;
      const Floats min_stride =
          std::min(0.009F * layer_.size, 0.15F * layer_.thickness) + 0.001F * distance;
      const Floats rough = body_at(point);
      Floats inside = rough + billow_reach;
      const Mask near = live & (inside > 0.0F);
      if (any(near)) inside = select(near, rough + billows_at(point, true), inside);
      const Floats stride =
          min_stride + max(-inside, 0.0F) * (0.17F * layer_.size) * select(near, 0.45F, Floats(1));
      const Mask hits = near & (inside > 0.0F);
      if (any(hits)) {
        const Floats stopped = select(
            hits, transmittance * (1.0F - exp_neg(density_of(point, rough, inside) * stride)),
            0.0F);
        const Floats height = saturate(point.y * (1.6F / layer_.thickness));
        const Floats kept = stopped * haze_transmittance(distance);
        sun += kept * sunlight_at(point, max(inside, 0.0F)) *
               (1.0F - (0.4F * layer_.puffiness) * smoothstep(0.25F, 0, height));
        sky += kept * (0.86F + 0.3F * height) / (1.0F + 0.2F * max(rough, 0.0F));
        seen += kept;
        transmittance = select(transmittance - stopped < 0.01F, 0.0F, transmittance - stopped);
      }
      distance += stride;
    }
    // Forward scattering makes thin edges bright when the sun is behind them.
    const Floats forward = 1.0F + 1.6F / (1.0F + 22.0F * (1.0F - dot(direction, air_.to_sun)));
    const Color ambient = air_.cloud_skylight + air_.cloud_groundlight * 0.4F;
    return {Vec3s(air_.cloud_sunlight) * (0.72F * sun * forward) + Vec3s(ambient) * sky,
            1.0F - seen};
  }

 private:
  /// Returns a value that is positive inside a cloud's smooth shape, before billows are added. The
  /// point's y is measured from the layer's base.
  [[nodiscard]] HWY_INLINE Floats body_at(const Vec3s& point) const {
    const Floats height = point.y * (1 / layer_.thickness);
    const Floats excess = cloud_excess(layer_, point.x, point.z);
    return min(excess, 0.9F + 0.4F * excess) - height * (1.1F + 1.2F * height) -
           0.25F * square(saturate(1.0F - 14.0F * height));
  }

  /// Returns the noise to add to `body_at`. The two finest octaves are used only if `fine`.
  [[nodiscard]] HWY_INLINE Floats billows_at(const Vec3s& point, bool fine) const {
    const Vec3s position = point * billow_scale_;
    const Floats coarse =
        billow_reach - 0.62F * billow_at(layer_, position) -
        0.42F * billow_at(layer_, Vec3s{position.z, position.x, position.y} * 2.7F);
    if (!fine) return coarse - 0.11F;
    return coarse - 0.25F * billow_at(layer_, Vec3s{position.y, position.z, position.x} * 6.7F) -
           0.13F * billow_at(layer_, position * 15.3F);
  }

  [[nodiscard]] HWY_INLINE Floats density_of(const Vec3s& point, Floats rough,
                                             Floats inside) const {
    // Away from a cloud's body, billows are only thin vapour.
    const Floats substance = smoothstep(-0.3F, 0.45F, rough + point.y * (1.5F / layer_.thickness));
    return saturate(inside * sharpness_) * extinction_ * square(substance) *
           saturate(point.y * (25 / layer_.thickness) + 0.15F);
  }

  /// Estimates the fraction of sunlight that reaches a point, from two samples toward the sun. The
  /// second term stands for multiple scattering, which reaches much deeper than the direct beam.
  [[nodiscard]] HWY_INLINE Floats sunlight_at(const Vec3s& point, Floats inside) const {
    const Vec3s near = point + air_.to_sun * (0.035F * layer_.size);
    const Vec3s far = point + air_.to_sun * (0.2F * layer_.size);
    const Floats near_cloud = max(body_at(near) + billows_at(near, false), 0.0F);
    const Floats far_cloud = max(body_at(far) + 0.1F, 0.0F);
    const Floats depth = (1.5F * inside + 8.0F * near_cloud + 4.0F * far_cloud) *
                         ramify::blend(0.04F, 1.0F, ramify::square(layer_.puffiness));
    return 0.7F * exp_neg(depth) + 0.3F / (1.0F + 0.36F * depth);
  }

  [[nodiscard]] HWY_INLINE Floats haze_transmittance(Floats distance) const {
    const Floats fraction = distance * (1 / (farthest_altitudes * layer_.altitude));
    return exp_neg(distance * (0.55F * air_.haze.extinction)) *
           saturate(1.0F - fraction * fraction);
  }

  const CloudLayer& layer_;
  const Atmosphere& air_;
  Vec3 billow_scale_;
  float sharpness_;
  float extinction_;
};

}  // namespace

void march_rays(const CloudLayer& layer, const Atmosphere& atmosphere, const View& view,
                std::span<const float> xs, std::span<const float> ys, CloudRays& rays) {
  const Marcher marcher(layer, atmosphere);
  for (std::size_t i = 0; i < xs.size(); i += lane_count) {
    const Marcher::Result result =
        marcher.march(view.eye, ray_through(view, load(&xs[i]), load(&ys[i])));
    store(result.light.x, &rays.red[i]);
    store(result.light.y, &rays.green[i]);
    store(result.light.z, &rays.blue[i]);
    store(result.transmittance, &rays.transmittance[i]);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(march_rays);
void march_clouds(const CloudLayer& layer, const Atmosphere& atmosphere, const View& view,
                  std::span<const float> xs, std::span<const float> ys, CloudRays& rays) {
  HWY_DYNAMIC_DISPATCH(march_rays)(layer, atmosphere, view, xs, ys, rays);
}

}  // namespace ramify
#endif
