#include "render/camera/optics.hpp"

#include "shading/band_shader.hpp"

namespace ramify {
namespace {

/// The height of the film, in metres: that of a 35 mm still camera.
constexpr float frame_height = 0.024F;

std::optional<ThinLens> lens_of(const Camera& camera, const Framing& framing) {
  // A larger blur would need ever wider margins around the bands, and is only a wash of colour.
  constexpr float max_radius_per_height = 0.05F;
  const View& view = framing.view;
  if (!camera.f_stop || !view.perspective) return std::nullopt;
  const float focal_length = frame_height * view.scale / to_float(view.height);
  const float focus = camera.focus.value_or(framing.focus);
  // A lens moves out from the film to focus near, at most to twice its focal length.
  const float extension = 1 / std::max(1 - focal_length / focus, 0.5F);
  return ThinLens{
      .focus_inverse_depth = 1 / focus,
      .radius_per_inverse_depth = view.scale * extension * focal_length / (2 * *camera.f_stop),
      .max_radius =
          std::min(max_radius_per_height * to_float(view.height), FocusLayers::largest_radius - 1)};
}

/// Returns the sunlight that gets past the plants, the land, the clouds and the mist to the lens.
/// It draws a few pixels around the sun, so every tile of a picture finds the same value.
Color sunlight_at_lens(const PreparedScene& prepared) {
  constexpr int side = 16;
  // A lens hood shades the lens once the sun is this many picture heights outside the frame.
  constexpr float hood = 0.25F;
  const Environment& environment = *prepared.environment;
  const Atmosphere& atmosphere = environment.atmosphere;
  const View& camera = prepared.framing.view;
  if (!environment.has_sky || !camera.perspective || atmosphere.sunlight == Color{0} ||
      glm::dot(atmosphere.to_sun, camera.forward) <= 0) {
    return Color{0};
  }
  const ScreenPoint sun = camera.project(camera.eye + atmosphere.to_sun * prepared.framing.focus);
  const Vec2 size{camera.width, camera.height};
  const Vec2 outside = glm::max(glm::abs(Vec2{sun.x, sun.y} - size / 2.0F) - size / 2.0F, 0.0F);
  const float unshaded = smoothstep(hood, 0, glm::length(outside) / size.y);
  if (unshaded == 0) return Color{0};

  // The square is inside the sun's disk.
  View view = camera;
  view.face(atmosphere.to_sun);
  view.width = view.height = side;
  view.shift = Vec2{0};
  view.scale = side / sun_disk_radius;
  Band band(side, side, prepared.quality.samples, prepared.quality.lod);
  band.begin(view, view.frame());
  prepared.draw(band);
  BandPixels pixels(side, side);
  BandShader(environment, side).shade(band, nullptr, {&pixels});
  Color sum{0};
  for (int index = 0; index < side * side; ++index)
    sum += pixels.radiance_at(pixels.index_of(index % side, index / side));
  return sum * (unshaded / (side * side * sun_disk_gain));
}

}  // namespace

Framing with_blur(Framing framing, const Camera& camera) {
  if (const std::optional<ThinLens> lens = lens_of(camera, framing)) {
    framing.view.far_blur = -lens->radius_at(0);
    framing.view.focus_inverse_depth = lens->focus_inverse_depth;
  }
  return framing;
}

FilmResponse film_response_of(const Scene& scene, const PreparedScene& prepared,
                              SampleType sample_type) {
  const float glare = prepared.has_light() ? scene.image.glare : 0;
  return {
      .view = prepared.framing.view,
      .tone = sample_type == SampleType::float32 ? scene.float_tone() : scene.image.shown_tone(),
      .lens = lens_of(scene.camera, prepared.framing),
      .glare = glare,
      .sunlight = glare > 0 ? sunlight_at_lens(prepared) : Color{0},
      .to_sun = prepared.environment->atmosphere.to_sun};
}

}  // namespace ramify
