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
/// The maximum by which lumps move a cloud's surface outward, in the field's units.
constexpr float lump_reach = 0.3F;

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

/// Rotates a position off the axes, so that the octaves of one noise texture do not line up.
HWY_INLINE Vec3s turned(const Vec3s& position) {
  return {dot(position, Vec3{0, 0.8F, 0.6F}), dot(position, Vec3{-0.8F, 0.36F, -0.48F}),
          dot(position, Vec3{-0.6F, -0.48F, 0.64F})};
}

/// How far a point is inside a cloud, in the field's units, at three levels of detail.
struct CloudDepth {
  /// In the smooth dome, which has no base.
  Floats dome;
  /// With the base and the large lumps, and then after fine noise has eroded those.
  Floats lumpy;
  Floats eroded;
};

/// The fractions of each kind of light that a point of a cloud sends to the eye.
struct CloudLight {
  /// Sunlight that is scattered once, and that which has diffused through the cloud.
  Floats direct;
  Floats diffused;
  Floats sky;
};

class Marcher {
 public:
  HWY_INLINE Marcher(const CloudLayer& layer, const Atmosphere& atmosphere)
      : layer_(layer),
        air_(atmosphere),
        // Wisps are drawn out along X.
        billow_scale_(Vec3{ramify::blend(0.3F, 1.0F, layer.puffiness), 1.15F, 1} *
                      (billows_per_cloud / layer.size)),
        solidity_(ramify::square(layer.puffiness)),
        erosion_(ramify::blend(wisp_erosion, 1.0F, std::sqrt(layer.puffiness))) {}

  struct Result {
    Vec3s light;
    Floats transmittance;
  };

  [[nodiscard]] HWY_INLINE Result march(const Vec3& eye, const Vec3s& direction) const {
    constexpr float opaque = 0.01F;
    const Floats per_rise = 1.0F / max(direction.y, 1e-3F);
    const Floats end =
        min((layer_.altitude + layer_.thickness) * per_rise, farthest_altitudes * layer_.altitude);
    const Vec3 start{eye.x, -layer_.altitude, eye.z};
    Floats distance = layer_.altitude * per_rise;
    CloudLight sum{0, 0, 0};
    Floats seen = 0;
    Floats transmittance = 1;
    for (int step = 0; step < max_steps; ++step) {
      const Mask live = (distance < end) & (transmittance > 0.0F);
      if (!any(live)) break;
      const Vec3s point = direction * min(distance, end) + start;
      const auto [depth, stride] = probe(point, distance, live);
      const Mask hits = live & (depth.eroded > 0.0F);
      if (any(hits)) {
        const Floats stopped = select(
            hits, transmittance * (1.0F - exp_neg(extinction_at(point, depth) * stride)), 0.0F);
        const Floats kept = stopped * haze_transmittance(distance);
        const CloudLight light = light_at(point, depth);
        sum = {sum.direct + kept * light.direct, sum.diffused + kept * light.diffused,
               sum.sky + kept * light.sky};
        seen += kept;
        transmittance = select(transmittance - stopped < opaque, 0.0F, transmittance - stopped);
      }
      distance += stride;
    }
    return {radiance_of(sum, seen, direction), 1.0F - seen};
  }

 private:
  /// The number of texels of the billow noise across one cloud, in its coarsest octave.
  static constexpr float billows_per_cloud = 34;

  /// The billows drift a little faster than the clouds' outlines, so that clouds change as they go.
  [[nodiscard]] HWY_INLINE Vec3s among_billows(const Vec3s& point) const {
    constexpr float billow_speed = 1.25F;
    return (point - Vec3{layer_.drift.x, 0, layer_.drift.y} * billow_speed) * billow_scale_;
  }
  /// Wisps are eroded this many times as deeply as cumulus, which leaves only their fibres.
  static constexpr float wisp_erosion = 2.6F;

  struct Probe {
    CloudDepth depth;
    /// The length of the step that is safe to take from the point, in metres.
    Floats stride;
  };

  /// Evaluates each level of detail only where the one before leaves room for cloud. The point's y
  /// is measured from the layer's base.
  [[nodiscard]] HWY_INLINE Probe probe(const Vec3s& point, Floats distance, Mask live) const {
    // The base is a steep ramp in the field, so that the lumps hang only a little below it.
    constexpr float base_slope = 4;
    constexpr float base_offset = 0.1F;
    // Strides, as fractions of the cloud's size: the shortest, and per unit of the field.
    constexpr float min_stride = 0.008F;
    constexpr float clear_stride = 0.17F;
    constexpr float near_stride = 0.08F;
    constexpr float min_steps_in_layer = 6;
    constexpr float stride_per_distance = 0.001F;
    const Floats dome = dome_at(point);
    const Floats body = min(dome, point.y * (base_slope / layer_.thickness) + base_offset);
    const Mask is_near = live & (body + lump_reach > 0.0F);
    Floats lumpy = body + lump_reach;
    if (any(is_near)) lumpy = select(is_near, body + lumps_at(point), lumpy);
    const Mask is_in_lump = is_near & (lumpy > 0.0F);
    Floats eroded = lumpy;
    if (any(is_in_lump))
      eroded = select(is_in_lump, lumpy - erosion_at(point, lumpy) * erosion_, lumpy);
    return {
        {dome, lumpy, eroded},
        std::min(min_stride * layer_.size, layer_.thickness / min_steps_in_layer) +
            stride_per_distance * distance +
            max(-eroded, 0.0F) * select(is_near, near_stride, Floats(clear_stride)) * layer_.size};
  }

  [[nodiscard]] HWY_INLINE Floats dome_at(const Vec3s& point) const {
    const Floats height = point.y * (1 / layer_.thickness);
    const Floats excess = cloud_excess(layer_, point.x, point.z);
    return min(excess, 0.9F + 0.4F * excess) - height * (1.1F + 1.2F * height);
  }

  [[nodiscard]] HWY_INLINE Floats lumps_at(const Vec3s& point) const {
    const Vec3s position = among_billows(point);
    return lump_reach - 0.62F * billow_at(layer_, position) -
           0.5F * billow_at(layer_, turned(position) * 2.7F);
  }

  /// Each octave is displaced by the coarser ones, starting with `lumpy`. That tears the edges into
  /// shreds, and hides the period of the texture.
  [[nodiscard]] HWY_INLINE Floats erosion_at(const Vec3s& point, Floats lumpy) const {
    constexpr Vec3 tearing{11, 5, -8};
    const Vec3s position = among_billows(point) + Vec3s(tearing) * (0.4F * lumpy);
    const Floats first = billow_at(layer_, turned(turned(position)) * 6.7F);
    const Vec3s tear = Vec3s(tearing) * first;
    return 0.4F * first + 0.24F * billow_at(layer_, position * 15.3F + tear) +
           0.14F * billow_at(layer_, turned(position) * 33.0F + tear);
  }

  /// Returns the extinction coefficient, per metre. That of cumulus is about 0.04.
  [[nodiscard]] HWY_INLINE Floats extinction_at(const Vec3s& point, const CloudDepth& depth) const {
    // For wisps and for cumulus: the optical depth of a cloud's width, and the sharpness of its
    // edge.
    const float optical_width = ramify::blend(12.0F, 70.0F, solidity_);
    const float sharpness = ramify::blend(7.0F, 20.0F, solidity_);
    // Rising tops are crisp, while the edges near the base evaporate.
    constexpr float base_sharpness = 0.15F;
    const Floats height = point.y * (1 / layer_.thickness);
    const Floats edge = sharpness * blend(Floats(base_sharpness), 1.0F, saturate(3.0F * height));
    // Away from a cloud's body, lumps are only thin vapour.
    const Floats substance = smoothstep(-0.15F, 0.9F, depth.dome + 1.2F * height);
    return saturate(depth.eroded * edge) * square(substance) * saturate(40.0F * height) *
           (optical_width / layer_.size);
  }

  /// Estimates the optical depth toward the sun from two samples.
  [[nodiscard]] HWY_INLINE Floats depth_to_sun(const Vec3s& point, Floats eroded) const {
    // The erosion is left out of the samples, and its mean is taken off instead.
    constexpr float mean_erosion = 0.2F;
    const Vec3s near = point + air_.to_sun * (0.025F * layer_.size);
    const Vec3s far = point + air_.to_sun * (0.16F * layer_.size);
    const Floats near_cloud = max(dome_at(near) + lumps_at(near) - mean_erosion, 0.0F);
    const Floats far_cloud = max(dome_at(far) - mean_erosion / 2, 0.0F);
    return (1.5F * max(eroded, 0.0F) + 10.0F * near_cloud + 9.0F * far_cloud) *
           ramify::blend(0.2F, 1.0F, layer_.puffiness);
  }

  [[nodiscard]] HWY_INLINE CloudLight light_at(const Vec3s& point, const CloudDepth& depth) const {
    // Diffused light falls only as 1 / (1 + depth * this), as in the two-stream approximation.
    constexpr float diffusion_loss = 0.25F;
    constexpr float base_shade = 0.5F;
    constexpr float sky_loss = 0.6F;
    const Floats to_sun = depth_to_sun(point, depth.eroded);
    const Floats height = saturate(point.y * (1.6F / layer_.thickness));
    // The hollows that erosion leaves are shaded by their sides.
    const Floats open = 1.0F - 0.9F * saturate(depth.lumpy - depth.eroded);
    const Floats over_base = 1.0F - (base_shade * layer_.puffiness) * smoothstep(0.25F, 0, height);
    const Floats cloud_above = max(depth.dome, 0.0F) * layer_.puffiness;
    return {exp_neg(to_sun), open * over_base / (1.0F + diffusion_loss * to_sun),
            open * (0.7F + 0.4F * height) / (1.0F + sky_loss * cloud_above)};
  }

  [[nodiscard]] HWY_INLINE Vec3s radiance_of(const CloudLight& light, Floats seen,
                                             const Vec3s& direction) const {
    // Forward scattering makes thin edges bright when the sun is behind them.
    constexpr PhaseLobe silver_lining{0.12F, 0.72F};
    constexpr float direct_share = 0.24F;
    constexpr float diffused_share = 0.35F;
    constexpr float ground_share = 0.35F;
    const Floats direct = direct_share + phase_of(silver_lining, dot(direction, air_.to_sun));
    return Vec3s(air_.cloud_sunlight) * (light.direct * direct + light.diffused * diffused_share) +
           Vec3s(air_.cloud_skylight) * light.sky +
           Vec3s(air_.cloud_groundlight * ground_share) * seen;
  }

  [[nodiscard]] HWY_INLINE Floats haze_transmittance(Floats distance) const {
    // The ray climbs out of the haze, which lies low.
    constexpr float share_in_haze = 0.5F;
    const Floats fraction = distance * (1 / (farthest_altitudes * layer_.altitude));
    return exp_neg(distance * (share_in_haze * air_.haze.extinction)) *
           saturate(1.0F - fraction * fraction);
  }

  const CloudLayer& layer_;
  const Atmosphere& air_;
  Vec3 billow_scale_;
  /// From 0 for wisps to 1 for cumulus.
  float solidity_;
  float erosion_;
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
