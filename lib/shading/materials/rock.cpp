// The material kernel for rocks and loose stones: bare rock, with lichen and moss on it.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/rock.cpp"
#include <hwy/foreach_target.h>

#include "lighting/shading_points-inl.hpp"
#include "shading/materials/rock-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

void rock_kernel(const Environment& environment, const View& view, ShadingPoints& points) {
  constexpr float largest_block = 1.3F;
  constexpr int octaves = 7;
  constexpr float blotching = 0.27F;
  constexpr float lichen_size = 0.11F;
  constexpr float cushion_size = 0.075F;
  constexpr float shoot_size = 0.009F;
  const Color pale_lichen{0.36F, 0.37F, 0.31F};
  const Color dark_lichen{0.045F, 0.045F, 0.04F};
  const Color moss_color = environment.cover.color_of(Cover::moss) * Color{0.62F, 0.55F, 0.7F};
  // A rock is wet up to about this height above the water.
  constexpr float splash_height = 0.09F;
  constexpr float wet_shade = 0.45F;
  constexpr float wet_gloss = 0.35F;
  const std::optional<Water>& water = environment.land.water();
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s position = load(points.position, i);
    const Vec3s normal = normalize(load(points.normal, i));
    const Floats pixel = view_ray_to(view, position).pixel_size;
    const Floats lichen = load(&points.texture.x[i]);
    const Floats moss = load(&points.texture.y[i]);
    const RockSurface surface = rock_surface(position, pixel, largest_block, octaves,
                                             0.1F + 0.62F * load(&points.texture.z[i]));
    Vec3s color = rock_albedo(load(points.color, i), surface);
    // Weathering blotches even worn stone, and its crystals speckle it.
    color = color * max(1.0F + blotching * surface.fine + blotching * surface.broad, 0.3F);
    Floats mossy = 0;
    Vec3s cushions_tilt = Vec3{0};
    if (any(lichen + moss > 0.0F)) {
      const Floats crusts = solid_noise(position * (1 / lichen_size), 9).value *
                            detail_weight(pixel * (1 / lichen_size));
      const Floats spread = crusts + 0.28F * surface.fine + 0.35F * surface.broad;
      const Floats limit = 1.25F - lichen;
      const Floats presence = min(8.0F * lichen, 0.7F);
      color = blend(color, pale_lichen,
                    presence * smoothstep(0, 0.1F, spread + 0.2F * normal.y - limit));
      color = blend(color, dark_lichen, 0.8F * presence * smoothstep(0, 0.25F, -spread - limit));
      // Moss grows on top, and at the damp foot.
      const Floats dampness =
          0.5F * normal.y + 0.9F * (1.0F - load(&points.openness[i])) - 0.2F * normal.z;
      mossy = smoothstep(1.2F, 1.6F,
                         dampness + 1.7F * moss + 0.35F * surface.broad + 0.3F * surface.fine +
                             0.25F * crusts) *
              min(8.0F * moss, 1.0F);
      // It grows in cushions, with dark creases between them, and its shoots make them grainy.
      const SolidNoise cushions = solid_noise(position * (1 / cushion_size), 10);
      const Floats shows = detail_weight(pixel * (1 / cushion_size));
      const Floats shoots = solid_noise(position * (1 / shoot_size), 11).value *
                            detail_weight(pixel * (0.6F / shoot_size));
      const Floats creases = shows * (1.7F * sqrt(abs(cushions.value)) - 0.9F);
      color = blend(color,
                    Vec3s(moss_color) * max(1.0F + 0.3F * surface.fine + 0.45F * crusts + creases +
                                                0.9F * shoots + surface.shade,
                                            0.15F),
                    mossy);
      cushions_tilt =
          cushions.gradient * (mossy * shows * clamp(-3.0F * cushions.value, -0.5F, 0.5F));
    }
    if (water) {
      const Floats wet = smoothstep(
          1.3F, 0.7F, (position.y - water->level) * (1 / splash_height) + 0.4F * surface.broad);
      color = color * blend(Floats(1), wet_shade, wet);
      store(wet_gloss * wet, &points.gloss[i]);
    }
    store(color, points.color, i);
    store(normal + surface.tilt * (1.0F - 0.2F * mossy) + cushions_tilt, points.normal, i);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(rock_kernel);
void apply_rock(const Environment& environment, const View& view, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(rock_kernel)(environment, view, points);
}

}  // namespace ramify
#endif
