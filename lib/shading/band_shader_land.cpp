// The part of BandShader that shades the land, its rocks and its water.
#include "shading/band_shader.hpp"

namespace ramify {

void BandShader::begin_mesh_batch(std::span<const Fragment> batch) {
  ShadingPoints& points = *points_;
  begin_batch(batch);
  for (int i = 0; i < points.count; ++i) {
    const VisibleTriangle& triangle = band_->triangle(batch[i].surface);
    const Vec2 barycentric = triangle.weights_at(points.position.at(i));
    const glm::vec4 texture = triangle.texture_at(barycentric);
    points.normal.set(i, triangle.normal_at(barycentric));
    points.texture.set(i, texture);
    if (kind_of(batch[i].surface) != SurfaceKind::rock) continue;
    points.color.set(i, triangle.color_at(barycentric));
    points.openness[i] = saturate(texture.w);
  }
}

void BandShader::shade_rocks(std::span<const Fragment> fragments) {
  while (!fragments.empty()) {
    const std::span<const Fragment> batch = take_batch(fragments);
    begin_mesh_batch(batch);
    const ShadingPoints::Triples smooth_normals = points_->normal;
    apply_rock(environment_, view_, *points_);
    apply_snow(environment_.land, view_, smooth_normals, *points_);
    light_and_add(batch, Form::surface);
  }
}

void BandShader::shade_ground(std::span<const Fragment> fragments) {
  ShadingPoints& points = *points_;
  while (!fragments.empty()) {
    const std::span<const Fragment> batch = take_batch(fragments);
    begin_mesh_batch(batch);
    if (environment_.land.ground().shadow_catcher) {
      catch_shadows(batch);
    } else {
      apply_ground(environment_, view_, points);
      light_and_add(batch, Form::land);
    }
  }
}

// The ground is black, with an alpha equal to the fraction of light that the shadows remove.
void BandShader::catch_shadows(std::span<const Fragment> batch) {
  ShadingPoints& points = *points_;
  ShadingPoints::Values light_kept{};
  measure_shade(environment_, view_, points, light_kept);
  for (int i = 0; Fragment fragment : batch) {
    const float kept = light_kept[i];
    target_.add(fragment, {.uncovered = fragment.weight * kept});
    fragment.weight *= 1 - kept;
    points.color.set(i, Color{0});
    if (target_.passes != nullptr) add_pass_sample(i, fragment);
    ++i;
  }
}

void BandShader::shade_water(std::span<const Fragment> fragments, const Reflection& reflection) {
  ShadingPoints& points = *points_;
  while (!fragments.empty()) {
    const std::span<const Fragment> batch = take_batch(fragments);
    begin_mesh_batch(batch);
    WavePoints& waves = water_scratch_->waves;
    find_waves(reflection.surface.waves(), view_, environment_.has_sky, points, waves);
    reflection.surface.look_through(environment_, view_, waves, points, water_scratch_->bed);
    for (int i = 0; target_.passes != nullptr && i < points.count; ++i)
      add_pass_sample(i, batch[i]);
    light_water(environment_, view_, waves, points);
    for (int i = 0; i < points.count; ++i) {
      // The mirrored image is empty beyond the shore, so near it the lookup moves only downward.
      constexpr float shore_slope = 0.25F;
      const Vec3 position = points.position.at(i);
      const float rows_to_shore = points.texture.x[i] / shore_slope *
                                  std::abs(view_.toward_eye(position).y) * view_.scale_at(position);
      const float freedom =
          saturate(2 * rows_to_shore / to_float(reflection.surface.margin_rows()));
      const PixelValue mirrored = reflection.surface.mirrored_at(
          batch[i].point, reflection.reflected_pixels,
          blend(waves.blur[i], waves.shift[i], freedom), waves.blur[i]);
      Fragment body = batch[i];
      body.weight *= 1 - waves.mirrored[i];
      Fragment image = batch[i];
      image.weight *= waves.mirrored[i];
      if (target_.layers != nullptr) {
        // A reflection is as far away as what it reflects. The water must blur with it, or it would
        // hide part of it.
        const int index = reflection.reflected_pixels.index_of(floor_to_int(image.point.x),
                                                               floor_to_int(image.point.y));
        body.point.inverse_depth = image.point.inverse_depth =
            view_.inverse_depth_at((*reflection.reflected_passes)[index].depth);
      }
      target_.add_lit(body, points.color.at(i));
      target_.add(image, {mirrored.radiance * image.weight, mirrored.lit_coverage * image.weight,
                          mirrored.color * image.weight});
    }
  }
}

}  // namespace ramify
