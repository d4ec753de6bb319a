#include "lighting/sky/clear_air.hpp"

namespace ramify {
namespace {

// Lengths in this file are in kilometres. The profile of the air is Hillaire's, except for the
// aerosol's scale height, which is a typical one over land.
constexpr float earth_radius = 6360;
constexpr float top_altitude = 80;
constexpr float observer_altitude = 0.3F;
constexpr float molecular_scale_height = 8;
constexpr float aerosol_scale_height = 1.6F;
constexpr float aerosol_albedo = 0.93F;
constexpr float ozone_altitude = 25;
constexpr float ozone_half_thickness = 15;
/// The absorption of about 300 Dobson units of ozone at the middle of its layer. The Chappuis band
/// lies between red and green. It keeps the zenith blue at dusk.
constexpr Color ozone_absorption{2.3e-3F, 1.6e-3F, 0.07e-3F};
/// The colour of sunlight above the atmosphere, to a camera that is balanced for the midday sun.
constexpr Color sun_color{0.94F, 1, 1.16F};
/// The mean albedo of land with plants on it.
constexpr float earth_albedo = 0.15F;

/// The sun sets over this range of the sine of its elevation, which is a little more than its
/// diameter so that the steps along a ray do not show.
constexpr float sunset_span = 0.02F;
/// A ray reaches places where the sine of the sun's elevation differs by up to this much.
constexpr float sun_height_reach = 0.16F;

Color transmitted_through(const Color& depth) {
  return {portable::exp(-depth.r), portable::exp(-depth.g), portable::exp(-depth.b)};
}

float cosine_of(float sine) { return std::sqrt(std::max(1 - square(sine), 0.0F)); }

/// Returns the sine of the horizon's elevation, which is negative, as seen from an altitude.
float horizon_height(float altitude) {
  return -std::sqrt(altitude * (2 * earth_radius + altitude)) / (earth_radius + altitude);
}

// Tables are indexed by the square root of the altitude, since the air is densest at the bottom.
float altitude_at(float v) { return top_altitude * v * v; }
float altitude_coordinate(float altitude) { return std::sqrt(altitude / top_altitude); }

}  // namespace

struct ClearAir::Ray {
  float altitude;
  /// The sine of the ray's elevation at its start.
  float height;
  /// The sine of the sun's elevation there, and the cosine between the ray and the sun.
  float sun_height = 0;
  float sun_cosine = 0;

  [[nodiscard]] bool hits_ground() const { return height < horizon_height(altitude); }

  [[nodiscard]] float length() const {
    const float end = hits_ground() ? 0 : top_altitude;
    const float along = (earth_radius + altitude) * height;
    const float half_chord = std::sqrt(
        std::max(square(along) + (end - altitude) * (2 * earth_radius + end + altitude), 0.0F));
    return std::max(hits_ground() ? -along - half_chord : half_chord - along, 0.0F);
  }
};

struct ClearAir::Step {
  float altitude;
  float sun_height;
  /// The scattering coefficients.
  Color molecular;
  Color aerosol;
  /// The optical depth of the ray before this step, and of the step itself.
  Color depth_before;
  Color depth;
  float length;

  /// Returns the integral over the step of the transmittance back to the ray's start.
  [[nodiscard]] Color visible_length() const {
    // This is a Padé approximant of (1 - exp(-x)) / x, which has no 0 / 0 in thin air.
    const Color mean = (1.0F + depth / 6.0F) / (1.0F + depth * (2 / 3.0F + depth / 6.0F));
    return transmitted_through(depth_before) * mean * length;
  }
};

template <class Visit>
Color ClearAir::march(const Ray& ray, int steps, const Visit& visit) const {
  const float start_radius = earth_radius + ray.altitude;
  const float unit = ray.length() / square(to_float(steps));
  Color depth{0};
  // The steps lengthen as the air thins.
  for (int index = 0; index < steps; ++index) {
    const float length = unit * to_float(2 * index + 1);
    const float distance = unit * to_float(index * index) + length / 2;
    const float gain = distance * (2 * start_radius * ray.height + distance);
    const float radius = std::sqrt(square(start_radius) + gain);
    const float altitude = std::max(ray.altitude + gain / (radius + start_radius), 0.0F);
    const Color molecular =
        molecular_scattering * portable::exp(-altitude / molecular_scale_height);
    const Color aerosol = aerosol_extinction_ * portable::exp(-altitude / aerosol_scale_height);
    const Color ozone =
        ozone_absorption * saturate(1 - std::abs(altitude - ozone_altitude) / ozone_half_thickness);
    const Step step{
        .altitude = altitude,
        .sun_height = (start_radius * ray.sun_height + distance * ray.sun_cosine) / radius,
        .molecular = molecular,
        .aerosol = aerosol * aerosol_albedo,
        .depth_before = depth,
        .depth = (molecular + aerosol + ozone) * length,
        .length = length};
    visit(step);
    depth += step.depth;
  }
  return depth;
}

ClearAir::ClearAir(float sun_height, float aerosol_depth)
    : sun_height_(sun_height),
      aerosol_extinction_(aerosol_spectrum * (aerosol_depth / aerosol_scale_height)) {
  depth_to_space_ = {28, 16, [this](float u, float v) {
                       constexpr int steps = 20;
                       const float height = blend(horizon_height(altitude_at(v)), 1.0F, u * u);
                       return march({altitude_at(v), height}, steps, [](const Step& /*step*/) {});
                     }};
  multiple_scattering_ = {11, 7, [this](float u, float v) {
                            const float height = sun_height_ + sun_height_reach * (2 * u - 1);
                            return integrate_multiple_scattering(altitude_at(v),
                                                                 std::min(height, 1.0F));
                          }};
  constexpr int bearings = 12;
  constexpr int heights = 40;
  std::vector<Color> aerosol;
  diffuse_ = {bearings, heights, [&](float bearing, float v) {
                const Scattered scattered = integrate_view(bearing, v * v);
                aerosol.push_back(scattered.aerosol);
                return scattered.diffuse;
              }};
  aerosol_ = {bearings, heights,
              [&aerosol, next = std::size_t{0}](float /*u*/, float /*v*/) mutable {
                return aerosol[next++];
              }};
}

Color ClearAir::transmittance(float altitude, float sun_height) const {
  const float horizon = horizon_height(altitude);
  const float risen = smoothstep(-sunset_span / 2, sunset_span / 2, sun_height - horizon);
  if (risen == 0) return Color{0};
  const float u = std::sqrt(std::max(sun_height - horizon, 0.0F) / (1 - horizon));
  return transmitted_through(depth_to_space_.at(u, altitude_coordinate(altitude))) * risen;
}

Color ClearAir::integrate_multiple_scattering(float altitude, float sun_height) const {
  constexpr int heights = 8;
  constexpr int steps = 8;
  Color once{0};
  Color returned{0};
  // Half of the rays lean toward the sun and half away from it.
  for (const float sunward :
       {-std::numbers::sqrt2_v<float> / 2, std::numbers::sqrt2_v<float> / 2}) {
    for (int index = 0; index < heights; ++index) {
      // Most of the light comes from near the horizon, so the rays are closest together there.
      const float even = (2 * to_float(index) + 1) / heights - 1;
      const float height = even * std::abs(even);
      const float share = std::abs(even) / heights;
      const Ray ray{altitude, height, sun_height,
                    height * sun_height + sunward * cosine_of(height) * cosine_of(sun_height)};
      const Color depth = march(ray, steps, [&](const Step& step) {
        const Color scattered = (step.molecular + step.aerosol) * step.visible_length() * share;
        once += scattered * transmittance(step.altitude, step.sun_height) / 4.0F;
        returned += scattered;
      });
      if (!ray.hits_ground()) continue;
      once += transmitted_through(depth) * transmittance(0, sun_height) *
              (earth_albedo * std::max(sun_height, 0.0F) * share);
    }
  }
  // Each order of scattering is the fraction `returned` of the one before.
  return once / (1.0F - returned);
}

ClearAir::Scattered ClearAir::integrate_view(float bearing, float height) const {
  constexpr int steps = 24;
  const float cosine = cosine_to_sun(bearing, height);
  const float molecular_phase = 0.75F * (1 + square(cosine));
  Scattered sum{};
  march({observer_altitude, height, sun_height_, cosine}, steps, [&](const Step& step) {
    const Color visible = step.visible_length();
    const Color direct = transmittance(step.altitude, step.sun_height) / 4.0F;
    const Color indirect =
        multiple_scattering_.at(0.5F + (step.sun_height - sun_height_) / (2 * sun_height_reach),
                                altitude_coordinate(step.altitude));
    sum.diffuse += visible * (step.molecular * direct * molecular_phase +
                              (step.molecular + step.aerosol) * indirect);
    sum.aerosol += visible * step.aerosol * direct;
  });
  return sum;
}

Color ClearAir::sunlight_at(float metres) const {
  return sun_color * transmittance(observer_altitude + metres / 1000, sun_height_);
}

float ClearAir::cosine_to_sun(float bearing, float height) const {
  return std::min(
      height * sun_height_ + cosine_of(height) * cosine_of(sun_height_) * (1 - 2 * square(bearing)),
      1.0F);
}

Color ClearAir::radiance(float bearing, float height) const {
  const float cosine = cosine_to_sun(bearing, height);
  // The last degrees above the horizon would be brown, from air hundreds of kilometres away. By
  // day that is hidden by land, and by nearer haze which the model does not have.
  constexpr float daytime_floor = 0.035F;
  constexpr float full_day_height = 0.3F;
  const float floor = daytime_floor * smoothstep(0, full_day_height, sun_height_);
  const float v = std::sqrt(std::sqrt(square(height) + square(floor)));
  const float phase = fine_aerosol.at(cosine) + coarse_aerosol.at(cosine);
  return sun_color * (diffuse_.at(bearing, v) + aerosol_.at(bearing, v) * phase);
}

}  // namespace ramify
